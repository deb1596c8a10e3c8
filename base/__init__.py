"""Users' files in and out, and names normalised and split into letters."""
