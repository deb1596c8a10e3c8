"""Mandarin readings, from pypinyin's dictionaries. Importing it takes longer than most runs."""

import importlib.util
import json
import unicodedata
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any


@cache
def _dictionary(name: str) -> dict[str, Any]:
    spec = importlib.util.find_spec("pypinyin")
    if not spec or not spec.origin:
        raise ModuleNotFoundError("No module named 'pypinyin'")
    return dict(json.loads(Path(spec.origin).with_name(f"{name}_dict.json").read_bytes()))


@cache
def _toneless(syllable: str) -> str:
    letters = unicodedata.normalize("NFD", syllable).replace("u\u0308", "v")
    return "".join(filter(str.isascii, letters))


@cache
def readings(character: str) -> tuple[str, ...]:
    """Every toneless reading of a character, pypinyin's default first; ü is written v."""
    listed = _dictionary("pinyin").get(str(ord(character)), "") if len(character) == 1 else ""
    return tuple(dict.fromkeys(map(_toneless, filter(None, listed.split(",")))))


@cache
def _uses_in_phrases() -> Counter[tuple[str, str]]:
    return Counter(
        (character, _toneless(choices[0]))
        for phrase, syllables in _dictionary("phrases").items()
        for character, choices in zip(phrase, syllables, strict=False)
    )


def reading_uses(character: str) -> dict[str, int]:
    """How many words have each reading. The archaic ones, which none has, are left out."""
    uses = {reading: _uses_in_phrases()[character, reading] for reading in readings(character)}
    return {reading: n for k, (reading, n) in enumerate(uses.items()) if n or not k}


def read_phrase(word: str) -> list[str]:
    """The toneless syllables of a word in the dictionary of phrases; none for any other."""
    return [_toneless(choices[0]) for choices in _dictionary("phrases").get(word, [])]
