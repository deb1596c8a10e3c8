"""The one reader of a name into parts, and the writer of parts into a name."""
