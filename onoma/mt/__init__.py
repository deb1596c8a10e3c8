"""Unknown words of an MT system, Moses input and output, and export."""
