"""The words of running text that are in a script to be spelt."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from onoma.languages.registry import language_in
from onoma.mt.markers import MARKUP_AND_ADDRESSES
from onoma.spelling.routes.routing import Router
from onoma.toolkit_wrappers.moses_text import unescape
from onoma.writing.characters import CharacterMap
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_APOSTROPHES = re.compile("&(?:apos|#39|#x27|rsquo);")
_PLACEHOLDERS = (
    r"%(?:\d+\$|\(\w+\))?[-+0#]*\d*(?:\.\d+)?l{0,2}[A-Za-z](?![A-Za-z])"
    r"|\$?\{+ ?[A-Za-z0-9_.]*(?:[:!][^{}\s]*)? ?\}+|\$[A-Za-z_]\w*|\\[nrt]"
)
_PROTECTED = re.compile(rf"{MARKUP_AND_ADDRESSES}|&#?\w{{1,10}};|{_PLACEHOLDERS}")
# Patterns run over the kinds of characters. Each script's letters are a kind of their own.
_ACCENT, _INVISIBLE, _JOINT, _OTHER = "amj."
_FIRST_SCRIPT = 0x100
_WORD = re.compile(r"([^amj.d])(?:\1|a|m+(?=\1|a)|m*jm*(?=\1))*")
# A tokeniser parts O from 'Neill, and a name from the dot in it.
_PARTED = re.compile(
    r"(?<=\b[A-Z]) (?=(?:'|&apos;)[A-Z])|(?<=\w) (?=[·・] \w)|(?<=\w [·・]) (?=\w)"
)


class Word(NamedTuple):
    """`text` is `begin:end` with no escapes. Unless it is `wanted`, only a glossary changes it."""

    begin: int
    end: int
    text: str
    script: Script
    wanted: bool = True


class WordFinder:
    """Finds the words that a router reads. Markup, addresses and placeholders hold none."""

    def __init__(self, router: Router) -> None:
        self._router, self._kinds = router, CharacterMap(self._kind)
        self._scripts: list[Script] = []
        fixed = router.fixed
        self.reads_latin = fixed.source.international if fixed else not router.target.international

    def _kind(self, character: str) -> str:
        form, fixed = plain(character), self._router.fixed
        if unicodedata.category(character)[0] == "M":
            return _ACCENT
        script = script_of(form[0]) if form else None
        if script and (script is fixed.source if fixed else script is not self._router.target):
            self._scripts.append(script)
            return chr(_FIRST_SCRIPT + self._scripts.index(script))
        if not form and not character.isspace():
            return _INVISIBLE
        return _JOINT if form in ("'", "·", "-", "=") else "d" if form.isdigit() else _OTHER

    def _masked(self, line: str, kinds: str) -> str:
        masked = list(kinds)
        for match in _PROTECTED.finditer(line):
            size = len(match[0])
            joint = _APOSTROPHES.fullmatch(match[0])
            masked[match.start() : match.end()] = (
                _JOINT.ljust(size, _INVISIBLE) if joint else _OTHER * size
            )
        for match in _PARTED.finditer(line):
            masked[match.start()] = _INVISIBLE
        return "".join(masked)

    def _as_word(self, line: str, kinds: str, begin: int, end: int) -> Iterator[Word]:
        script = self._scripts[ord(kinds[begin]) - _FIRST_SCRIPT]
        typed = line[begin:end]
        text = typed if typed.isalpha() else _APOSTROPHES.sub("'", typed).replace(" ", "")
        if script.international:
            language = language_in(script)
            if "d" in kinds[begin - 1 : begin] + kinds[end : end + 1]:
                return
            lead = _APOSTROPHES.sub("'", line[max(begin - 12, 0) : begin]).replace(" '", "'")
            rest = _APOSTROPHES.sub("'", line[end : end + 10]).replace(" '", "'")
            whole, ending = plain(text), f"(?:{language.contraction}|{language.possessive})"
            parted_end = lead.endswith("'") and re.search(rf"\w{ending}$", lead + whole)
            parted_start = re.match(rf".{{{len(whole)}}}{language.contraction}\b", whole + rest)
            if parted_end or parted_start or re.search(f"{language.contraction}$", whole):
                return
            if re.search(f"{language.possessive}$", whole):
                end = begin + len(kinds[begin:end].rpartition(_JOINT)[0].rstrip(_INVISIBLE))
                text = text[:-2]
        yield Word(begin, end, unescape(text), script)

    def words(self, line: str) -> list[Word]:
        """In order."""
        if line.isascii() and not self.reads_latin:
            return []
        kinds = self._kinds.of(line)
        if kinds.isascii():
            return []
        kinds = self._masked(line, kinds)
        spans = (match.span() for match in _WORD.finditer(kinds))
        return [word for span in spans for word in self._as_word(line, kinds, *span)]
