"""Moses' tokenising and escaping, from sacremoses."""

import re
from functools import cache
from typing import Any

_SPECIAL = re.compile("[&|<>'\"\\[\\]]")


@cache
def _tokenizer() -> Any:
    from sacremoses import MosesTokenizer

    return MosesTokenizer(lang="en")


@cache
def _detokenizer() -> Any:
    from sacremoses import MosesDetokenizer

    return MosesDetokenizer(lang="en")


def tokenize(sentence: str) -> list[str]:
    """The tokens of an English sentence, not escaped."""
    return list(_tokenizer().tokenize(sentence, escape=False))


def escape(text: str) -> str:
    """Text with Moses' special characters as entities."""
    return str(_tokenizer().escape_xml(text)) if _SPECIAL.search(text) else text


def unescape(text: str) -> str:
    """The inverse of `escape`."""
    return str(_detokenizer().unescape_xml(text)) if "&" in text else text
