"""A romanisation scheme, and the two ways to state its rules: our own table, or a published map."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from onoma.toolkit_wrappers import script_maps
from onoma.writing.characters import CharacterMap, replacing_letters

# From lower-case words to their Latin forms. Many at once is much faster than one at a time.
Converter = Callable[[Sequence[str]], list[str]]


@dataclass(frozen=True)
class Scheme:
    """`family` and `given` write a Chinese or Korean person's name, where a place's differs."""

    authority: str
    year: int
    words: Converter
    family: Converter | None = None
    given: Converter | None = None
    for_people: bool = False  # any name that can be a person's is taken as one


class Rules:
    """Each pattern in turn, in which ^ and $ are a word's edges; then `letters`, as "а=a б=b"."""

    def __init__(self, *patterns: tuple[str, str], letters: str = "", decomposed: bool = False):
        self._patterns = patterns
        self._letters = letters
        self._decomposed = decomposed

    @cached_property
    def _compiled(self) -> tuple[list[tuple[re.Pattern[str], str]], CharacterMap]:
        patterns = [(re.compile(pattern, re.MULTILINE), new) for pattern, new in self._patterns]
        entries = (entry.split("=") for entry in self._letters.split())
        return patterns, replacing_letters(dict(entries))

    def __call__(self, words: Sequence[str]) -> list[str]:
        if not words:
            return []
        patterns, table = self._compiled
        text = unicodedata.normalize("NFD" if self._decomposed else "NFC", "\n".join(words))
        for pattern, new in patterns:
            text = pattern.sub(new, text)
        return unicodedata.normalize("NFC", table.of(text)).split("\n")

    def changed(self, *patterns: tuple[str, str], letters: str = "") -> "Rules":
        """These rules after some more patterns, and with some letters written otherwise."""
        all_letters = f"{self._letters} {letters}"
        return Rules(*patterns, *self._patterns, letters=all_letters, decomposed=self._decomposed)


def chained(*converters: Converter) -> Converter:
    """One converter after another."""

    def convert(words: Sequence[str]) -> list[str]:
        for converter in converters:
            words = converter(words)
        return list(words)

    return convert


def as_published(map_id: str) -> Converter:
    """One of interscript's maps, for a script with capitals or without."""
    if not script_maps.keeps_capitals(map_id):
        return partial(script_maps.convert, map_id)

    def convert(words: Sequence[str]) -> list[str]:
        # Some maps have their rules for the start of a word only for its capital letter.
        found = script_maps.convert(map_id, [word.capitalize() for word in words])
        texts = [text.replace("İ", "i").lower() for text in found]
        for at, word in enumerate(words):
            # Others have some rules only for the small letter.
            if word[:1] in texts[at]:
                texts[at] = script_maps.convert(map_id, [word])[0]
        return texts

    return convert


# What the maps of an authority write, and what its printed tables have.
_MISPRINTS = {"alalc": ("ǐ", "ĭ"), "bgnpcgn": ('"', "”")}


def published(map_id: str) -> Converter:
    """The map with its misprints corrected. It is loaded on first use."""
    wrong, right = _MISPRINTS.get(map_id.split("-")[0], ("", ""))

    def convert(words: Sequence[str]) -> list[str]:
        return [text.replace(wrong, right) for text in as_published(map_id)(words)]

    return convert
