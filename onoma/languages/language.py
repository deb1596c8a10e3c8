"""The interface of a language. The defaults serve a script that has no language module."""

import re
import sys
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array
from onoma.languages.schemes.scheme import Converter, Scheme
from onoma.writing.characters import CharacterMap, replacing_letters
from onoma.writing.lines import Lines
from onoma.writing.script import Script

# Marks that stand first in the letters of a word that has an affix: al-, and Abd al-.
ARTICLE = "^"
SERVANT = "~"
LARGEST_NUMERAL = 23
NO_MATCH = "(?!)"
_SHORTEST_PLACE = 2  # letters before a unit

Forms = Mapping[str, Sequence[str]]  # the ways to write something, under its English form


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


@holder
class WordLists:
    """The keys of a language's TOML file."""

    titles: Mapping[str, str] = field(default_factory=dict)  # the first for a meaning is written
    particles: Sequence[str] = ()  # words that stay lower-case inside a name
    honorifics: Sequence[str] = ()  # ranks and links that a record may have or lack
    suffixes: Sequence[str] = ()  # words after a name that are not spelt by sound
    bound_words: Sequence[str] = ()  # they end a compound name, with or without a space
    not_with_article: Sequence[str] = ()  # words that only seem to start with a fused article
    patronymic_endings: Sequence[str] = ()  # the usual spellings first
    place_endings: Sequence[str] = ()  # words such as "city", which English leaves out
    place_units: Mapping[str, str] = field(default_factory=dict)  # such as "ward", with their Latin
    surnames: Sequence[str] = ()  # where a name is cut by them; the commonest first
    surname_readings: Mapping[str, str] = field(default_factory=dict)
    given_readings: Mapping[str, str] = field(default_factory=dict)
    cantonese_surnames: Mapping[str, str] = field(default_factory=dict)
    links: Mapping[str, str] = field(default_factory=dict)  # words with one English form
    abbreviations: Mapping[str, str] = field(default_factory=dict)  # with the words in full
    readings: Mapping[str, str] = field(default_factory=dict)  # of words that name no person
    old_forms: Mapping[str, str] = field(default_factory=dict)  # of letters, with today's
    letter_names: Mapping[str, str] = field(default_factory=dict)
    legal_forms: Forms = field(default_factory=dict)
    legal_families: Forms = field(default_factory=dict)


@holder
class MatchingLists:
    """The keys of a language's second TOML file, which only matching reads."""

    titles: Sequence[str] = ()  # beside those that are written
    attached_titles: Sequence[str] = ()
    male_endings: Sequence[str] = ()
    female_endings: Sequence[str] = ()
    generations: Forms = field(default_factory=dict)
    joining_words: Sequence[str] = ()
    ship_prefixes: Sequence[str] = ()
    business_words: Forms = field(default_factory=dict)  # * stands for any ending
    numbers: Forms = field(default_factory=dict)
    number_endings: Sequence[str] = ()  # the nd of 2nd
    number_signs: Sequence[str] = ()  # the No of No. 2
    spoken_letters: Forms = field(default_factory=dict)  # how an English acronym is written out
    latin_habits: Sequence[Mapping[str, Any]] = ()  # see `matching.reading.native_forms.Habit`
    plain_letters: str = ""  # what each letter stands for where a habit has no rule


@holder
class Corpora:
    """What the bundled models learn from, beside the data folder's files of the language's code."""

    own_sets: Sequence[str] = ()  # the folders of whole/ that hold its own names
    read_only: Sequence[str] = ()  # the same, but spelt too loosely to write
    own_pairs: Sequence[str] = ()  # the sources in pairs/ that hold its own names
    respelt: tuple[str, Converter] | None = None  # a neighbour whose foreign names rules convert


class Romanisation(NamedTuple):
    """One way that a language's people write their names, and a rough share of them that do."""

    words: Converter
    share: float


class Language:
    """There is one instance of each, which `registry` finds as its module's `LANGUAGE`."""

    code = ""  # as wordfreq and CLDR name it
    name = ""
    script: Script
    other_scripts: Sequence[Script] = ()  # in which its names are also written
    corpora = Corpora()

    # Log odds against the other languages of its script: at first, and for each pattern that
    # is found in the name in lower case.
    prior_odds = 0.0
    signs: Mapping[str, float] = {}
    foreign_odds = 0.0  # that a name in a user's list is a foreigner's, against its own people's

    # Romanising by rule.
    schemes: Mapping[str, Scheme] = {}  # by their plain names
    example = ""  # a name to show them on
    scheme_note = ""  # what the list of schemes says of those that it lacks
    in_use: Sequence[Romanisation] = ()  # the usual one first
    surname_ending = NO_MATCH  # where its lexicon is too small to tell its people by
    follows_rules = True  # nearly all its own names are written in one of those ways

    # Writing a name.
    separator = " "  # between its words
    hyphen = "-"
    keeps_initials = False  # Latin initials stay Latin, as in J·K·罗琳
    elided = ""  # capitals after which an apostrophe is followed by another, as in O'Neill
    titles_follow = False
    leading_legal_forms: Sequence[str] = ()  # those that are written before the name
    keeps_words_whole = False  # a word of its people's names is one word in Latin letters too
    runs_words_together = False  # in the name of a company, and in an address
    titles_attach = False  # a title may stand before a name with no space

    # Affixes.
    affixes: Mapping[str, str] = {}  # how `ARTICLE` and `SERVANT` are written
    affix_pattern = NO_MATCH  # finds them at a word's start, in groups of those names
    fused_article = ""  # an article that cannot be told from a word's own first letters

    # Running text.
    prefixes: tuple[Prefix, ...] = ()
    article: tuple[str, str] | None = None  # an attached article, and its romanisation
    contraction = NO_MATCH  # the end of a word such as don't, which is no name
    possessive = NO_MATCH

    def __repr__(self) -> str:
        return self.name

    def _tables(self, ending: str) -> dict[str, Any]:
        path = Path(sys.modules[type(self).__module__].__file__ or "").with_suffix(ending)
        if not path.is_file():
            return {}
        return tomllib.loads(path.read_text(encoding="utf-8"))

    @cached_property
    def words(self) -> WordLists:
        """From the TOML file beside the language's module, if there is one."""
        return WordLists(**self._tables(".toml"))

    @cached_property
    def matching(self) -> MatchingLists:
        """The same."""
        return MatchingLists(**self._tables(".matching.toml"))

    @cached_property
    def _signs(self) -> list[tuple[re.Pattern[str], float]]:
        return [(re.compile(pattern, re.MULTILINE), odds) for pattern, odds in self.signs.items()]

    def may_write(self, text: str) -> bool:
        """False where the letters of `text` rule this language out."""
        return True

    def odds(self, lines: Lines) -> Array:
        """The log odds that the letters of each text give this language."""
        found = np.where(list(map(self.may_write, lines.texts)), 0.0, -np.inf)
        for pattern, odds in self._signs:
            found[lines.having(pattern)] += odds
        return found

    def numerals(self, value: int) -> Sequence[str]:
        """The forms of a regnal number, the usual first; none where it is in Roman numerals."""
        return ()

    def numeral_after(self, name: str, value: int) -> str | None:
        """What is written after `name` for its regnal number, if not a Roman numeral."""
        forms = self.numerals(value)
        if not forms:
            return None
        if self.separator == " ":
            return " " + forms[0]
        return forms[0]

    def as_counted(self, word: str) -> str:
        """A word as typed, in the form that lists of its words have."""
        return word

    def without_unit(self, word: str) -> str | None:
        """What stands before the unit that ends a place's name, if one ends it."""
        for unit in self.words.place_units:
            if word.endswith(unit) and len(word) - len(unit) >= _SHORTEST_PLACE:
                return word.removesuffix(unit)
        return None

    def derived_words(self, word: str, is_given: bool) -> list[str]:
        """The words that its grammar makes of a name: patronymics, or a woman's surname."""
        return []

    def casual_spellings(self, latin: str, native: str) -> list[str]:
        """Other ways that people write a name whose listed Latin form is the standard's."""
        return []

    @cached_property
    def _informal(self) -> CharacterMap:
        return replacing_letters(self.script.informal)

    def words_in(self, letters: str) -> list[str]:
        """Those of a normalised text that are in its script, with no informal differences."""
        return list(filter(self.script.owns, self._informal.of(letters).split()))

    def with_article_marked(self, word: str) -> str:
        """A word as a model has counted it, if it starts with the article and not by chance."""
        if self.fused_article and word.startswith(self.fused_article):
            return ARTICLE + word.removeprefix(self.fused_article)
        return word

    def sounds_article(self, word: str) -> bool:
        """Whether a lower-case word starts with the sound of another language's fused article."""
        return True


class Unnamed(Language):
    """Whatever language a user's list has, in a script that no module claims."""

    def __init__(self, script: Script) -> None:
        self.script = script
        self.name = script.name


class SyllabicLanguage(Language):
    """Its own names are a surname and a given name of one or two syllables, a letter to each."""

    given_name_joint = ""  # between the syllables in English
    free_romanisation = False  # people choose how to write their syllables

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        """The standard Latin forms of one syllable, or of a surname, the usual first."""
        raise NotImplementedError

    def romanisation_fit(self, letter: str, latin: str, as_surname: bool = False) -> float:
        """From 0 to 1, how well a Latin syllable stands for a letter."""
        forms = self.romanisations(letter, as_surname)
        return float(latin in forms or any(form.replace("ü", "u") == latin for form in forms))

    def is_foreign_form(self, letter: str, latin: str) -> bool:
        """Whether a Latin syllable stands for a letter only in another people's names."""
        return False

    regional_schemes: Sequence[str] = ()  # those that some of its people use for their names

    def rough_syllable(self, latin: str) -> str:
        """The same for the ways that people write one syllable."""
        return latin

    def regional_odds(self, text: str) -> float:
        """The log odds that a name as typed is written by one of `regional_schemes`."""
        return 0.0

    def regional_forms(self, word: str) -> list[str]:
        """A surname or a given name under `regional_schemes`, and in a passport."""
        schemes = [self.schemes[name] for name in (*self.regional_schemes, "passport")]
        rules = [rule for scheme in schemes for rule in (scheme.family, scheme.given) if rule]
        return [rule([word])[0] for rule in dict.fromkeys(rules)]

    def place_name(self, word: str) -> str | None:
        """The Latin form of a native place name, where that is more than its syllables'."""
        return None

    def romanised_spans(self, latin: str, text: str) -> list[tuple[int, int]]:
        """Where `text` has letters whose standard romanisation is a lower-case Latin word."""
        return []
