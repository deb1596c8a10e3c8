"""Limits on input, all well above real use. docs/formats.md lists them for users."""

MAX_WORD_LETTERS = 100
MAX_NAME_CHARACTERS = 1000
MAX_LINE_CHARACTERS = 1_000_000
MAX_CANDIDATES = 1000
MAX_UNPACKED_BYTES = 2**30
