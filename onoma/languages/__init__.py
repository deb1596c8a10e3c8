"""One module for each language, with its word lists in a file of the same name beside it."""
