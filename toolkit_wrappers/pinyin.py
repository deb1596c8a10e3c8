"""Mandarin readings, from pypinyin's dictionaries. Importing it takes longer than most runs."""

import json
import unicodedata
from collections import Counter
from functools import cache
from pathlib import Path
from typing import BinaryIO

from onoma.base.cache import cached_bytes, file_stamp, package_file

_LAYOUT = 1


@cache
def _toneless(syllable: str) -> str:
    letters = unicodedata.normalize("NFD", syllable).replace("u\u0308", "v")
    return "".join(filter(str.isascii, letters))


def _entry(key: str, value: str | list[list[str]]) -> tuple[str, str]:
    """A character with all its readings, or a phrase with each character's first."""
    if isinstance(value, str):
        return chr(int(key)), " ".join(dict.fromkeys(map(_toneless, value.split(","))))
    return key, " ".join(_toneless(choices[0]) for choices in value)


@cache
def _dictionary(name: str) -> dict[str, str]:
    """Kept in the cache as lines of keys and syllables, which load faster than the JSON."""
    path = package_file("pypinyin", f"{name}_dict.json")

    def write(file: BinaryIO, _: Path) -> None:
        entries = json.loads(path.read_bytes()).items()
        file.write("\n".join(line for entry in entries for line in _entry(*entry)).encode())

    data = cached_bytes(f"pinyin {path}", f"{_LAYOUT} {file_stamp(path)}", write)
    lines = data.tobytes().decode().split("\n")
    return dict(zip(lines[::2], lines[1::2], strict=True))


@cache
def readings(character: str) -> tuple[str, ...]:
    """Every toneless reading of a character, pypinyin's default first; ü is written v."""
    return tuple(_dictionary("pinyin").get(character, "").split())


@cache
def _uses_in_phrases() -> Counter[tuple[str, str]]:
    return Counter(
        use
        for phrase in _dictionary("phrases")
        for use in zip(phrase, read_phrase(phrase), strict=False)
    )


def reading_uses(character: str) -> dict[str, int]:
    """How many words have each reading. The archaic ones, which none has, are left out."""
    uses = {reading: _uses_in_phrases()[character, reading] for reading in readings(character)}
    return {reading: n for k, (reading, n) in enumerate(uses.items()) if n or not k}


def read_phrase(word: str) -> list[str]:
    """The toneless syllables of a word in the dictionary of phrases; none for any other."""
    return _dictionary("phrases").get(word, "").split()
