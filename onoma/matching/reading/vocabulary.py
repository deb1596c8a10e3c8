"""The word lists that matching needs, for all the languages of one script."""

from collections.abc import Iterable
from functools import cache

from onoma.languages.language import Forms
from onoma.languages.registry import languages_using
from onoma.writing.normalise import fold, outline
from onoma.writing.script import Script

MALE, FEMALE = "male", "female"
_SHORTEST_STEM = 3
_MOST_PREFIX_LETTERS = 3


def _inverted(tables: Iterable[Forms]) -> dict[str, str]:
    return {outline(form): key for table in tables for key in table for form in table[key]}


def _words(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(outline(word) for words in lists for word in words)


class Vocabulary:
    """Every word is in the form of `outline`."""

    def __init__(self, script: Script) -> None:
        languages = languages_using(script)
        lists = [language.matching for language in languages]
        self.titles = set(_words(own.titles for own in lists))
        self.joining_words = set(_words(own.joining_words for own in lists))
        self.ship_prefixes = set(_words(own.ship_prefixes for own in lists))
        self.number_endings = set(_words(own.number_endings for own in lists))
        self.number_signs = set(_words(own.number_signs for own in lists))
        self.generations = _inverted(own.generations for own in lists)
        self.numbers = _inverted(own.numbers for own in lists)
        self._attached = tuple(fold(title) for own in lists for title in own.attached_titles)
        self._male = _words(own.male_endings for own in lists)
        self._female = _words(own.female_endings for own in lists)
        self._letters = _inverted(own.spoken_letters for own in reversed(lists))
        for language in languages:
            self._letters |= {outline(b): a for a, b in language.words.letter_names.items()}
        self.meanings: dict[str, str] = {}
        self._stems: dict[str, str] = {}
        for own in lists:
            for meaning, forms in own.business_words.items():
                for form in forms:
                    table = self._stems if form.endswith("*") else self.meanings
                    table[outline(form)] = meaning
                if script.international:
                    self.meanings[outline(meaning)] = meaning
        prefixes = [prefix.letters for one in languages for prefix in one.prefixes]
        self._prefix_letters = set("".join([*prefixes, *(one.fused_article for one in languages)]))

    def sex_of(self, word: str) -> str:
        """By the ending of a surname or a patronymic; blank if it shows none."""
        if word[_SHORTEST_STEM - 1 :].endswith(self._female):
            return FEMALE
        if word[_SHORTEST_STEM - 1 :].endswith(self._male):
            return MALE
        return ""

    def without_titles(self, letters: str) -> list[str]:
        """Mahesh, for Maheshbhai."""
        if not letters.endswith(self._attached):
            return []
        return [
            letters.removesuffix(title)
            for title in self._attached
            if letters.endswith(title) and len(letters) > len(title) + _SHORTEST_STEM
        ]

    def meaning_of(self, word: str) -> str:
        """The English for a common word of business; blank for any other."""
        for start in range(_MOST_PREFIX_LETTERS + 1):
            if word[start:] in self.meanings and len(word) - start >= min(len(word), 3):
                return self.meanings[word[start:]]
            if word[start : start + 1] not in self._prefix_letters:
                break
        if not self._stems:
            return ""
        stems = (word[:end] for end in range(len(word), _SHORTEST_STEM, -1))
        return next((self._stems[stem] for stem in stems if stem in self._stems), "")

    def spoken_letters(self, word: str) -> str:
        """The Latin letters whose names make up a word; blank if it is anything else."""
        if word in self._letters or not word:
            return self._letters.get(word, "")
        for end in range(len(word) - 1, 0, -1):
            if word[:end] in self._letters and (rest := self.spoken_letters(word[end:])):
                return self._letters[word[:end]] + rest
        return ""


@cache
def vocabulary_of(script: Script) -> Vocabulary:
    """Made once."""
    return Vocabulary(script)
