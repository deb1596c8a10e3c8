"""The interface of a writing system. The defaults serve a script that has no module."""

import unicodedata
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

# States of the automaton of well-formed words. A script numbers its own from `OWN_STATES`.
FORBIDDEN, START, COMPLETE, OWN_STATES = -1, 0, 1, 2
WORD_BREAKS = " -·・＝־"
# Marks that stand first in the letters of a word that has an affix: al-, and Abd al-.
ARTICLE, SERVANT = "^", "~"
LARGEST_NUMERAL = 23


class Prefix(NamedTuple):
    """A word that running text attaches to a name, and a rough share of names that have it."""

    letters: str
    english: str
    share: float


def stacked(conjunctions: Sequence[Prefix], prepositions: Sequence[Prefix]) -> tuple[Prefix, ...]:
    """Each prefix alone, and each conjunction before each preposition."""
    both = (
        Prefix(a.letters + b.letters, f"{a.english} {b.english}", a.share * b.share)
        for a, b in product(conjunctions, prepositions)
    )
    return (*conjunctions, *prepositions, *both)


class Script:
    """A writing system. There is one instance of each; `registry` finds it."""

    unicode_prefixes: tuple[str, ...] = ()
    language: str | None = None  # its main language, as wordfreq and CLDR name it
    code_pages: tuple[Sequence[str], ...] = ()  # the usual ones, and then the rarer
    international = False  # its words, acronyms and numerals turn up in text of any script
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
    prefixes: tuple[Prefix, ...] = ()
    contraction = "(?!)"  # the end of a word such as don't, which is no name
    possessive = "(?!)"

    # Names.
    never_first = ""
    state_count = OWN_STATES
    separator = " "  # between the words of a name
    hyphen = "-"
    keeps_initials = False  # Latin initials stay Latin, as in J·K·罗琳
    particles: frozenset[str] = frozenset()  # words that stay lower-case inside a name
    suffixes: frozenset[str] = frozenset()  # words after a name that are not spelt by sound
    elided = ""  # capitals after which an apostrophe is followed by another, as in O'Neill
    optional_rules = False  # `next_state` has rules that some lists do not keep
    titles: Mapping[str, str] = {}  # with their English forms; the first for each is written
    titles_follow = False
    honorifics: frozenset[str] = frozenset()  # ranks and links that a record may have or lack
    bound_words: tuple[str, ...] = ()  # they end a compound name, with or without a space
    patronymic_endings: tuple[str, ...] = ()  # the usual spellings first
    place_endings: tuple[str, ...] = ()  # words such as "city", which English leaves out
    informal: Mapping[str, str] = {}  # letters that casual writing does not tell apart
    neighbours: Mapping[str, str] = {}  # other languages' letters that anyascii reads badly
    affixes: Mapping[str, str] = {}  # how `ARTICLE` and `SERVANT` are written
    affix_pattern = "(?!)"  # finds them at a word's start, in groups of those names
    fused_article = ""  # an article that cannot be told from a word's own first letters

    # Own names: a surname and a given name of one or two syllables, a letter to each.
    given_name_joint: str | None = None  # between the syllables in English; None if it has none
    free_romanisation = False  # people choose how to write their syllables
    surnames: Sequence[str] = ()  # the commonest first
    article: tuple[str, str] | None = None  # an attached article, and its romanisation

    def __init__(self, name: str | None = None) -> None:
        self.name = name or type(self).__name__

    def __repr__(self) -> str:
        return self.name

    def owns(self, text: str) -> bool:
        """Whether `text` starts with a letter of this script."""
        return unicodedata.name(text[:1] or " ", "").startswith(
            self.unicode_prefixes or self.name.upper()
        )

    def is_pointing(self, mark: str) -> bool:
        """Whether a combining mark is one that writers may leave out."""
        return False

    def language_odds(self, text: str) -> Mapping[str, float]:
        """The languages that use this script, with the log odds that the letters give each."""
        return {self.language: 0.0} if self.language else {}

    def repaired(self, text: str) -> str:
        """Plain text with this script's shorthand and common typing slips undone."""
        return text

    def numerals(self, value: int, language: str | None) -> Sequence[str]:
        """The forms of a regnal number, the usual first; none where it is in Roman numerals."""
        return ()

    def numeral_after(self, name: str, value: int, language: str | None) -> str | None:
        """What is written after `name` for its regnal number, if not a Roman numeral."""
        forms = self.numerals(value, language)
        return " " * (self.separator == " ") + forms[0] if forms else None

    def as_read(self, letters: str) -> list[list[str]]:
        """For each word of a normalised text, the forms in which a model may have counted it."""
        words = letters.translate(str.maketrans(dict(self.informal))).split()
        article = self.fused_article
        return [
            [word, *[ARTICLE + word[len(article) :]] * bool(article and word.startswith(article))]
            for word in words
            if self.owns(word)
        ]

    def sounds_article(self, word: str) -> bool:
        """Whether a lower-case word starts with the sound of another script's fused article."""
        return True

    def as_initial(self, letters: str) -> str:
        """The first letters of a word as they are written alone."""
        return letters

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        """The standard Latin forms of one syllable, or of a surname, the usual first."""
        return ()

    def romanisation_fit(self, letter: str, latin: str, as_surname: bool = False) -> float:
        """From 0 to 1, how well a Latin syllable stands for a letter."""
        forms = self.romanisations(letter, as_surname)
        return float(latin in forms or any(form.replace("ü", "u") == latin for form in forms))

    def romanised_word(self, word: str) -> Sequence[str]:
        """The syllables of a native word whose reading is known as a whole; else none."""
        return ()

    def romanised_spans(self, latin: str, text: str) -> list[tuple[int, int]]:
        """Where `text` has letters whose standard romanisation is a lower-case Latin word."""
        return []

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
