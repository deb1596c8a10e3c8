"""Finds the legal forms in an organisation's name, such as LLC, ООО or 주식회사."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from onoma.base.remembering import memoised
from onoma.languages.english import ENGLISH
from onoma.languages.language import Language
from onoma.names.legal_tables import (
    LONGEST_SHORT_FORM,
    TOKEN,
    key_of,
    keys_of,
    skeleton_of,
    table_of,
)
from onoma.writing.latin import LATIN
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_MOST_TOKENS = 10
_NO_WORD = re.compile("inc|corp|[b-df-hj-np-tv-z]{3,4}")  # short, but no name is spelt so
_EMPTY_BRACKETS = re.compile(r"\(\W*\)")
_LOOSE_ENDS = " ,،、;-&/"


class LegalForm(NamedTuple):
    """`english` is its usual equivalent. Unless `is_sure`, it could be initials or a name."""

    english: str
    typed: str
    is_sure: bool


class Organisation(NamedTuple):
    """A name as its legal forms and the rest."""

    rest: str
    forms: Sequence[LegalForm] = ()

    @property
    def is_sure(self) -> bool:
        """Whether a legal form shows that this is no person."""
        return any(form.is_sure for form in self.forms)


class _Token(NamedTuple):
    key: str
    begin: int
    end: int
    script: Script


def _script(key: str) -> Script:
    return script_of(key[0]) or LATIN


@memoised(400)
def _pieces(typed: str) -> tuple[tuple[str, int, int], ...]:
    """A word as keys with their places; several if a form is attached, as in 株式会社日立."""
    key = key_of(typed)
    if not key or key == "and":
        return ()
    if not typed.isascii() and not (_script(key).spaced and _script(key[-1]).spaced):
        for form in table_of(_script(key[-1])).attached:
            size = next((n for n in range(2, len(typed)) if key_of(typed[-n:]) == form), 0)
            if size and key != form and key.endswith(form):
                return *_pieces(typed[:-size]), (form, len(typed) - size, len(typed))
            if key == form:
                break
        for form in table_of(_script(key)).attached:
            if key == form:
                break
            if key.startswith(form):
                size = next((n for n in range(2, len(typed)) if key_of(typed[:n]) == form), 0)
                if size:
                    return (form, 0, size), (key_of(typed[size:]), size, len(typed))
    return ((key, 0, len(typed)),)


def _tokens(text: str) -> list[_Token]:
    return [
        _Token(key, word.start() + begin, word.start() + end, _script(key))
        for word in TOKEN.finditer(text)
        for key, begin, end in _pieces(word[0])
        if key
    ]


class _Found(NamedTuple):
    """A form in the tokens from `first` to before `end`."""

    first: int
    end: int
    english: str
    key: str


def _starting_at(tokens: Sequence[_Token], first: int) -> Iterator[_Found]:
    table = table_of(tokens[first].script)
    key = ""
    for end, token in enumerate(tokens[first : first + _MOST_TOKENS], first + 1):
        key += token.key
        if key in table.english:
            yield _Found(first, end, table.english[key], key)
        elif table.skeletons and end > first + 1 and skeleton_of(key) in table.skeletons:
            yield _Found(first, end, table.skeletons[skeleton_of(key)], key)
            return
        elif key not in table.starts and skeleton_of(key) not in table.skeleton_starts:
            return


def _splits_initials(text: str, tokens: Sequence[_Token], at: int) -> bool:
    """Whether a cut before this token would part the letters of A.B.C."""
    if not 0 < at < len(tokens):
        return False
    before, after = tokens[at - 1], tokens[at]
    return len(before.key) == len(after.key) == 1 and text[before.end : after.begin] == "."


def _placed(text: str, tokens: Sequence[_Token]) -> list[_Found]:
    """The longest first. Short forms count only at an end, or beside another that does."""
    found = [form for first in range(len(tokens)) for form in _starting_at(tokens, first)]
    found = [form for form in found if not _splits_initials(text, tokens, form.first)]
    found = [form for form in found if not _splits_initials(text, tokens, form.end)]
    found.sort(key=lambda form: (-len(form.key), -form.first))
    free = list(range(len(tokens)))
    chosen: list[_Found] = []
    while True:
        for form in found:
            own = range(form.first, form.end)
            if len(own) >= len(free) or not all(at in free for at in own):
                continue
            last_only = form.key in table_of(tokens[form.first].script).last_only
            is_plain = len(form.key) > LONGEST_SHORT_FORM or _NO_WORD.fullmatch(form.key)
            if form.end > free[-1] or (not last_only and (is_plain or form.first == free[0])):
                chosen.append(form)
                free = [at for at in free if at not in own]
                break
        else:
            return sorted(chosen)


def _is_sure(key: str, typed: str, text: str) -> bool:
    """Ivanov S.A. may be a man, and so may Zao Wou-Ki."""
    script = _script(key)
    if key in table_of(script).last_only and not typed.isupper():
        return False
    if len(key) > LONGEST_SHORT_FORM:
        return True
    if not script.has_capitals:
        if key in table_of(script).dotted and typed.isalpha():  # ش.م.ل with no dots is a name
            return False
        return len(key) > 2 or not script.spaced
    if script is not LATIN:
        if "." in typed:
            return len(key) > 2
        return typed.isupper() and (len(key) > 2 or text.startswith(typed))
    if len(key) < 3:
        return False
    if _NO_WORD.fullmatch(key):
        return True
    return typed.isupper() and "." not in typed and not text.isupper()


@memoised(150)
def _may_start_form(word: str) -> bool:
    key = key_of(word)
    if not word.isalpha() or not key or key == "and":
        return True
    script = _script(key)
    if not (script.spaced and _script(key[-1]).spaced) and len(_pieces(word)) > 1:
        return True
    table = table_of(script)
    if key in table.english or key in table.first_words:
        return True
    if not table.first_skeletons or len(key) <= LONGEST_SHORT_FORM + 1:
        return False
    return skeleton_of(key) in table.first_skeletons


def may_have_legal_form(name: str) -> bool:
    """A quick test, which most people's names fail."""
    return any(map(_may_start_form, name.split()))


def read_organisation(name: str) -> Organisation:
    """Any name. If it has no legal form, or nothing else, all of it is the rest."""
    text = plain(name)
    if not may_have_legal_form(text):
        return Organisation(text)
    tokens = _tokens(text)
    forms = []
    rest = ""
    position = 0
    for found in _placed(text, tokens):
        begin, end = tokens[found.first].begin, tokens[found.end - 1].end
        if len(found.key) == 1 and text[begin - 1 : begin] != "(":  # (주), but not the surname 주
            continue
        typed = text[begin:end]
        forms.append(LegalForm(found.english, typed, _is_sure(found.key, typed, text)))
        rest += text[position:begin].rstrip(" ,")
        position = end + text.startswith(".", end)
    if not forms:
        return Organisation(text)
    rest = _EMPTY_BRACKETS.sub(" ", rest + text[position:])
    if rest.count("(") != rest.count(")"):
        rest = rest.strip(" ()")
    return Organisation(" ".join(rest.split()).strip(_LOOSE_ENDS), forms)


def languages_of_forms(organisation: Organisation, among: Sequence[Language]) -> list[Language]:
    """Those that have one of its sure legal forms, as only Japanese has 株式会社."""
    keys = {key_of(form.typed) for form in organisation.forms if form.is_sure}
    return [language for language in among if not keys.isdisjoint(keys_of(language))]


def family_of(english: str) -> str:
    """The group of forms that records confuse with this one; blank if it suits any."""
    families = ENGLISH.words.legal_families
    return next((name for name, forms in families.items() if english in forms), "")


def with_legal_forms(name: str, forms: Sequence[LegalForm], language: Language) -> str:
    """A spelt name with the language's equivalent of each form, or else the English one."""
    written = language.words.legal_forms
    wanted = list(dict.fromkeys(form.english for form in forms))
    for english in wanted:
        if english == "Co." and len(wanted) > 1 and language is ENGLISH:
            continue  # شركة … ذ.م.م and บริษัท … จำกัด are one form each
        family = ENGLISH.words.legal_families.get(family_of(english), ())
        own = english
        if english not in written and language is not ENGLISH:
            own = next((akin for akin in family if akin in written), english)
        form = written.get(own, [own])[0]
        if own in language.leading_legal_forms:
            name = f"{form} {name}"
        elif language.script.logographic and own in written:
            name += form
        else:
            name = f"{name} {form}"
    return name
