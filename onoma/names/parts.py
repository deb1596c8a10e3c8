"""A name as its typed parts. `_parts.pyx` has the classes."""

from collections.abc import Sequence

from onoma.names._parts import HYPHEN, SPACE, Name, Part, is_words_only, spaced_apart, text_of
from onoma.names.kinds import Kind

__all__ = ["HYPHEN", "SPACE", "Kind", "Name", "Part", "is_words_only", "spaced_apart", "text_of"]

Parts = Sequence[Part]
