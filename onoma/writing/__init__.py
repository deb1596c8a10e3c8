"""One module for each script: its letters, their normal forms, and its well-formed words."""
