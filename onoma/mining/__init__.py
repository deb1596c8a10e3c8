"""Name pairs from parallel text."""
