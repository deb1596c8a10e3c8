"""Learning a language's own names, apart from the foreign ones."""
