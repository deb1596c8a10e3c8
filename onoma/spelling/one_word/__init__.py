"""Ranked spellings of one word: by letters, by blocks or by rules."""
