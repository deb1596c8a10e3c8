"""The legal forms of each script, in the forms in which they are looked up."""

import re
from functools import cache

from onoma.languages.english import ENGLISH
from onoma.languages.language import Language
from onoma.languages.registry import all_languages
from onoma.toolkit_wrappers import company_forms
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.characters import compose, replacing_letters
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.script import Script

TOKEN = re.compile(r'[^\s.,،、;:()\[\]"«»「」/&·-]+')
LONGEST_SHORT_FORM = 4  # letters; a longer form is a word, and may stand anywhere in a name
_LEAST_SKELETON = 7  # consonants; fewer could be those of an ordinary word
_SAME_SOUNDS = replacing_letters({"c": "s", "z": "s", "w": "v", "q": "k"})
_STRONG_SOUNDS = replacing_letters(dict.fromkeys("aeiouyhj", ""))


def key_of(form: str) -> str:
    """Its letters, with nothing between them."""
    return compose(outline(form))


@cache
def keys_of(language: Language) -> frozenset[str]:
    """Of all its legal forms."""
    lists = language.words.legal_forms.values()
    return frozenset(key_of(form) for forms in lists for form in forms)


def _first_word(form: str) -> str:
    return key_of(TOKEN.findall(form)[0])


def skeleton_of(key: str) -> str:
    """The same for the ways that a long Cyrillic form is written in Latin letters."""
    return _STRONG_SOUNDS.runs(_SAME_SOUNDS.of(key).replace("ts", "s"))


class FormTable:
    """The forms of one script, by `key_of`. Those from cleanco are `last_only`."""

    def __init__(self, script: Script) -> None:
        self.english: dict[str, str] = {}
        self.skeletons: dict[str, str] = {}
        self.last_only: set[str] = set()
        self.dotted: set[str] = set()
        self.first_words: set[str] = set()
        self.first_skeletons: set[str] = set()
        for language in ENGLISH, *all_languages().values():
            if script in (language.script, *language.other_scripts):
                self._add(language)
        if script is LATIN:
            self._add_romanised()
            for form in company_forms.short_forms():
                key = key_of(form)
                if key not in self.english and len(key) <= LONGEST_SHORT_FORM + 1:
                    self.english[key] = form.upper()
                    self.last_only.add(key)
                    self.first_words.add(_first_word(form))
        self.starts = {key[:end] for key in self.english for end in range(len(key) + 1)}
        self.skeleton_starts = {key[:end] for key in self.skeletons for end in range(1, len(key))}
        self.attached = [] if script.spaced else sorted(self.english, key=len, reverse=True)

    def _add(self, language: Language) -> None:
        for english, forms in language.words.legal_forms.items():
            for form in forms:
                self.english.setdefault(key_of(form), english)
                if "." in form:
                    self.dotted.add(key_of(form))
                self.first_words.add(_first_word(form))

    def _add_romanised(self) -> None:
        firsts = (word for word in table_of(CYRILLIC).first_words if len(word) > LONGEST_SHORT_FORM)
        self.first_skeletons = {skeleton_of(key_of(ascii_form(word))) for word in firsts}
        for key, english in table_of(CYRILLIC).english.items():
            latin = key_of(ascii_form(key))
            if len(skeleton_of(latin)) >= _LEAST_SKELETON:
                self.skeletons.setdefault(skeleton_of(latin), english)
            elif len(key) <= LONGEST_SHORT_FORM:
                self.english.setdefault(latin, english)


@cache
def table_of(script: Script) -> FormTable:
    """Made once."""
    return FormTable(script)
