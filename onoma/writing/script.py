"""The interface of a writing system. The defaults serve a script that has no module."""

import unicodedata
from collections.abc import Mapping, Sequence

from onoma.writing.characters import CharacterMap

# States of the automaton of well-formed words. A script numbers its own from `OWN_STATES`.
FORBIDDEN, START, COMPLETE, OWN_STATES = -1, 0, 1, 2
WORD_BREAKS = " -·・＝־"


class Script:
    """A writing system. There is one instance of each; `registry` finds it."""

    unicode_prefixes: tuple[str, ...] = ()
    iso_code = ""  # in ISO 15924, where a published map needs to know the script
    code_pages: tuple[Sequence[str], ...] = ()  # the usual ones, and then the rarer
    international = False  # its words, acronyms and numerals turn up in text of any script
    has_capitals = False
    has_pointing = False  # vowel marks that ordinary text leaves out
    logographic = False  # thousands of letters, many to each sound
    mixes_with: tuple[str, ...] = ()  # scripts that share its words

    # Letter classes. A letter that is in none of these is a consonant.
    vowels = ""
    either = ""  # a vowel or a consonant by context: the paper's "noclass"
    soundless = ""
    initial_markers: tuple[str, ...] = ()
    final_markers: tuple[str, ...] = ()

    # Running text.
    spaced = True
    not_in_names = ""  # a pattern for letters that running text does not use in names

    # Words.
    never_first = ""
    state_count = OWN_STATES
    optional_rules = False  # `next_state` has rules that some lists do not keep
    informal: Mapping[str, str] = {}  # letters that casual writing does not tell apart
    neighbours: Mapping[str, str] = {}  # other languages' letters that anyascii reads badly

    def __init__(self, name: str | None = None) -> None:
        self.name = name or type(self).__name__
        self._own_letters = CharacterMap(self._if_own)

    def __repr__(self) -> str:
        return self.name

    def _if_own(self, character: str) -> str:
        name = unicodedata.name(character, "")
        return character if name.startswith(self.unicode_prefixes or self.name.upper()) else ""

    def owns(self, text: str) -> bool:
        """Whether `text` starts with a letter of this script."""
        return self._own_letters.of(text[:1]) != ""

    def is_pointing(self, mark: str) -> bool:
        """Whether a combining mark is one that writers may leave out."""
        return False

    def repaired(self, text: str) -> str:
        """Plain text with this script's shorthand and common typing slips undone."""
        return text

    def as_initial(self, letters: str) -> str:
        """The first letters of a word as they are written alone."""
        return letters

    def roughly(self, word: str) -> str:
        """A word's sounds, with those that its variant spellings confuse made the same."""
        return "".join(sound for letter in word for sound in self.sounds(letter, {}))

    def standard(self, letter: str) -> str:
        """The one form of a letter that has regional forms."""
        return letter

    def folded(self, letter: str) -> str:
        """A letter as a model reads it: with no case, and in one form."""
        return self.standard(letter).casefold()

    def joined_compounds(self, text: str) -> str:
        """`text` with no space inside a word that may be written with one."""
        return text

    def sound(self, letter: str) -> str:
        """What a letter shares with its kin."""
        return letter

    def sounds(self, letter: str, readings: Mapping[str, str]) -> Sequence[str]:
        """The small units in which a letter is compared, given the `readings` of a model."""
        # Decomposed, so that text gives the same sounds however it was composed.
        return unicodedata.normalize("NFD", letter)

    def next_state(self, state: int, symbol: str) -> int:
        """One step of the automaton of well-formed words."""
        if symbol in WORD_BREAKS:
            return START if self.may_end(state) else FORBIDDEN
        dependent = symbol in self.never_first or unicodedata.category(symbol)[0] == "M"
        return FORBIDDEN if state == START and dependent else COMPLETE

    def may_end(self, state: int) -> bool:
        """Whether a word is whole in this state."""
        return state != START

    def capitalised(self, text: str) -> str:
        """Lower-case words with the capitals of a name."""
        return text.title()
