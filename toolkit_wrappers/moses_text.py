"""Moses' tokenising and escaping, from sacremoses."""

import re
import unicodedata
from functools import cache
from typing import Any

ESCAPE = re.compile("&(?:amp|lt|gt|apos|quot|#124|#91|#93);")
_BEYOND_LATIN = re.compile("[^\0-\u02ff]")
_STAND_IN = "Ж"
_SPECIAL = re.compile("[&|<>'\"\\[\\]]")


@cache
def _tokenizer() -> Any:
    from sacremoses import MosesTokenizer

    return MosesTokenizer(lang="en")


@cache
def _detokenizer() -> Any:
    from sacremoses import MosesDetokenizer

    return MosesDetokenizer(lang="en")


def _shown(character: str) -> str:
    """sacremoses cuts at each Chinese or Korean letter, and at marks. Moses itself does not."""
    letter = unicodedata.category(character)[0] in "LM" or character in "\u200c\u200d"
    return _STAND_IN if letter and not character.islower() else character


def tokenize(sentence: str) -> list[str]:
    """The tokens of a sentence by Moses' rules for English, not escaped."""
    shown = _BEYOND_LATIN.sub(lambda match: _shown(match[0]), sentence)
    hidden = iter([own for own, seen in zip(sentence, shown, strict=True) if seen == _STAND_IN])
    tokens = _tokenizer().tokenize(shown, escape=False)
    return [re.sub(_STAND_IN, lambda _: next(hidden), token) for token in tokens]


def escape(text: str) -> str:
    """Text with Moses' special characters as entities."""
    return str(_tokenizer().escape_xml(text)) if _SPECIAL.search(text) else text


def unescape(text: str) -> str:
    """The inverse of `escape`."""
    return str(_detokenizer().unescape_xml(text)) if "&" in text else text
