"""Letters that are not what a model expects: unseen ones, and look-alikes from another script."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import groupby

from onoma.toolkit_wrappers.any_script import ascii_form, look_alikes
from onoma.writing.alphabet import Alphabet, default_sound
from onoma.writing.characters import CharacterMap, base_letters, pattern, replacing_letters
from onoma.writing.registry import script_of
from onoma.writing.script import Script

# For a sound that an alphabet lacks, the nearest ones in turn.
_NEAREST_SOUNDS = {
    "c": ("k", "s"), "e": ("y", "i"), "g": ("gh", "k"), "h": ("kh",), "i": ("y",), "j": ("y", "i"),
    "k": ("c", "q"), "o": ("w", "u"), "p": ("b",), "q": ("k",), "u": ("w", "o"), "v": ("f", "w"),
    "w": ("v", "u"), "x": ("k",), "y": ("i",), "z": ("s",),
}  # fmt: skip
_LONGEST_SOUND = 4
# Only alphabets with capitals have look-alikes in each other.
_CASED = "A-Za-zÀ-ÖØ-öø-ɏ", "Ά-Ͽ", "Ѐ-ԯ"
_ANY_CASED = f"[{''.join(_CASED)}]+"
_FIRST_LETTERS: dict[Script, str] = {}
_MIXED = "|".join(f"[{a}][{b}]" for a in _CASED for b in _CASED if a != b)


def _rewritten(word: str, script: Script) -> str | None:
    """`word` all in `script`, if each of its other letters has a twin there."""
    letters = []
    for letter in word:
        twins = [letter] if script_of(letter) is script else look_alikes(letter)
        own = [t for t in twins if script_of(t) is script and t.isupper() == letter.isupper()]
        if not own:
            return None
        letters.append(own[0])
    return "".join(letters)


def _unmixed(match: re.Match[str]) -> str:
    scripts = Counter(filter(None, map(script_of, match[0])))
    forms = (_rewritten(match[0], script) for script, _ in scripts.most_common())
    return next(filter(None, forms), match[0])


def _letter_for_script(character: str) -> str:
    script = script_of(character)
    return _FIRST_LETTERS.setdefault(script, character) if script else ""


_SCRIPTS = CharacterMap(_letter_for_script)  # one letter stands for all of its script


def without_look_alikes(text: str) -> str:
    """`text` with each word in one script, where look-alikes were all that mixed it."""
    if len(_SCRIPTS.runs(text)) < 2 or not pattern(_MIXED).search(text):
        return text
    return pattern(_ANY_CASED).sub(_unmixed, text)


class KnownLetters:
    """Rewrites words in the `readable` letters of a model, which has the commonest first."""

    def __init__(self, alphabet: Alphabet, readable: str) -> None:
        self._script, self._readable = alphabet.script, readable
        self._set = frozenset(readable)
        self._of_sound = {alphabet.sounds[alphabet.ids[c]]: c for c in readable[::-1]}
        self._table = CharacterMap(self._nearest)
        self._unknown = replacing_letters(dict.fromkeys(readable, ""))

    @cached_property
    def _of_ascii(self) -> dict[str, str]:
        return {ascii_form(c).lower(): c for c in self._readable[::-1] if c.isalpha()}

    def _by_ascii(self, letter: str) -> str:
        known = self._of_ascii
        rest, found = ascii_form(letter).lower(), ""
        while rest:
            size = next((k for k in range(_LONGEST_SOUND, 1, -1) if rest[:k] in known), 1)
            sounds = rest[:size], *_NEAREST_SOUNDS.get(rest[0], ())
            found += next((known[sound] for sound in sounds if sound in known), "")
            rest = rest[size:]
        return found

    def _nearest(self, letter: str) -> str:
        """The letter, else its kin in the script, else one of the same sound, else nothing."""
        script = self._script
        kin = script.neighbours.get(letter) or script.informal.get(letter) or base_letters(letter)
        for form in letter, kin:
            if self._set.issuperset(form):
                return form
        if same := self._of_sound.get(default_sound(letter)):
            return same
        return self._by_ascii(letter) if letter.isalpha() else ""

    def of(self, word: str) -> str:
        """A normalised word in letters that the model knows."""
        return self._table.of(word)

    def are_known(self, text: str) -> bool:
        """Whether a text has only the model's own letters, and spaces."""
        return not self._unknown.of(text).strip(" ")

    def left_out(self, word: str) -> str:
        """The letters of `word` that have no reading."""
        if self._set.issuperset(word):
            return ""
        return "".join(letter for letter in word if letter.isalpha() and not self.of(letter))


@lru_cache(256)
def _scripts_of(letters: str) -> tuple[Script, ...]:
    return tuple(dict.fromkeys(filter(None, map(script_of, letters))))


def scripts_in(text: str) -> tuple[Script, ...]:
    """The scripts of a text's letters, in order, once look-alikes are mended."""
    return _scripts_of(_SCRIPTS.runs(without_look_alikes(text)))


def roughly_romanised(text: str, is_kept: Callable[[Script], bool]) -> str:
    """`text` with each word in Latin letters by anyascii's table, unless its script `is_kept`."""
    pieces = []
    for script, run in groupby(text, script_of):
        letters = "".join(run)
        if script and not is_kept(script):
            letters = "".join(map(ascii_form, letters)).capitalize() or letters
        pieces.append(letters)
    return "".join(pieces)
