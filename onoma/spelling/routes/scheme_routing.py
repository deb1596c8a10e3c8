"""Each name to the scheme of its language, or to the one published map that the user named."""

import threading
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.formats.glossary import glossary_key
from onoma.languages.english import ENGLISH
from onoma.languages.language import Language
from onoma.languages.registry import all_languages, language_in, languages_using
from onoma.languages.schemes.scheme import Scheme, as_published
from onoma.names.reader import refusal
from onoma.names.writer import in_ascii
from onoma.spelling.answers import Answer
from onoma.spelling.official import NO_VOWELS, OfficialSpeller, Written, lacks_vowels, uncovered
from onoma.spelling.options import Options
from onoma.spelling.ranking import NOTHING, certain
from onoma.spelling.routes.identifying import Identifier
from onoma.toolkit_wrappers import script_maps
from onoma.writing.letters import scripts_in
from onoma.writing.normalise import as_listed
from onoma.writing.registry import SCRIPTS
from onoma.writing.script import Script


class _Result(NamedTuple):
    text: str
    warning: str = ""
    error: str = ""
    language: str | None = None


def _lacking(language: Language, scheme: str) -> str:
    has = ", ".join(language.schemes) or "none"
    return f"{language.name} has no scheme {scheme}; it has {has}. {language.scheme_note}".rstrip(
        " ."
    )


def _check(scheme: str, given: Language | None) -> None:
    names = {name for language in all_languages().values() for name in language.schemes}
    if scheme in names:
        if given and scheme not in given.schemes:
            raise InputError(_lacking(given, scheme))
    elif scheme not in script_maps.map_ids():
        known = ", ".join(given.schemes if given else sorted(names))
        raise InputError(
            f"the scheme must be one of {known}, or an interscript map, not {scheme!r}"
        )


class SchemeRouter:
    """`given` is the names' language, if the user has said it. Safe to share between threads."""

    def __init__(self, scheme: str, options: Options, given: Language | None) -> None:
        self._name = scheme
        self._options = options
        _check(scheme, given)
        self._is_map = scheme in script_maps.map_ids()
        self._identifier = Identifier(given)
        entries = [*options.glossary, *((second, first) for first, second in options.glossary)]
        self._glossary = {
            glossary_key(name): text
            for name, text in entries[::-1]
            if any(not script.international for script in scripts_in(name))
        }
        self._spellers: dict[Language, OfficialSpeller] = {}
        self._lock = threading.Lock()

    def _speller(self, language: Language) -> OfficialSpeller:
        with self._lock:
            if language not in self._spellers:
                if self._is_map:
                    scheme = Scheme(self._name, 0, as_published(self._name))
                else:
                    scheme = language.schemes[self._name]
                kind = self._options.learnt_kind
                self._spellers[language] = OfficialSpeller(language, scheme, kind, self._glossary)
            return self._spellers[language]

    def _by_map(self, names: Sequence[str]) -> list[Written]:
        """Where the source has capitals they are carried over. Any other text is the map's own."""
        code, target = script_maps.scripts_of(self._name)
        script = next((script for script in SCRIPTS if script.iso_code == code), None)
        if script and script_maps.keeps_capitals(self._name):
            return self._speller(language_in(script)).spell(names)
        found = []
        # In a script that we do not know, an invisible mark may be part of the spelling.
        typed = [
            as_listed(name) if script else unicodedata.normalize("NFC", name.strip())
            for name in names
        ]
        texts = script_maps.convert(self._name, typed)
        for name, text in zip(names, texts, strict=True):
            if script and script.has_pointing and lacks_vowels(name, script):
                found.append(Written(text, NO_VOWELS))
            else:
                found.append(Written(text, uncovered(text) if target == "Latn" else ""))
        return found

    def _open(self, names: Sequence[str], script: Script) -> list[list[Language]]:
        """A scheme that only one language of the script has settles the language."""
        having = [
            language for language in languages_using(script) if self._name in language.schemes
        ]
        if len(having) == 1 and not self._identifier.is_given(script):
            return [having] * len(names)
        return self._identifier.left_open(names, script)

    def _in_script(self, names: Sequence[str], script: Script) -> list[_Result]:
        choices = self._open(names, script)
        written: list[dict[Language, Written]] = [{} for _ in names]
        for language in languages_using(script):
            if self._name in language.schemes:
                rows = [at for at, some in enumerate(choices) if language in some]
                found = self._speller(language).spell([names[at] for at in rows]) if rows else []
                for at, own in zip(rows, found, strict=True):
                    written[at][language] = own
        doubtful = [at for at, some in enumerate(written) if len(set(some.values())) > 1]
        chosen = self._identifier.languages([names[at] for at in doubtful], script)
        taken = dict(zip(doubtful, chosen, strict=True))
        return [
            self._result(name, choices[at], written[at], taken.get(at))
            for at, name in enumerate(names)
        ]

    def _result(
        self,
        name: str,
        choices: Sequence[Language],
        written: dict[Language, Written],
        taken: Language | None,
    ) -> _Result:
        if not choices:
            return _Result(name, uncovered(name))
        if not written:
            return _Result(name, error=_lacking(choices[0], self._name))
        language = taken if taken and taken in written else next(iter(written))
        text, warning = written[language]
        if taken:
            others = (one.name for one in written if written[one].text != text)
            doubt = f"read as {language.name}; {' or '.join(others)} would differ (see --from)"
            warning = f"{warning}; {doubt}" if warning else doubt
        return _Result(text, warning, language=language.code)

    def _by_languages(self, names: Sequence[str]) -> list[_Result]:
        results = [_Result(" ".join(name.split())) for name in names]
        rows: dict[Script, list[int]] = defaultdict(list)
        for at, name in enumerate(names):
            for script in scripts_in(name):
                rows[script].append(at)
        rows.pop(ENGLISH.script, None)
        for script, some in rows.items():
            found = self._in_script([results[at].text for at in some], script)
            for at, result in zip(some, found, strict=True):
                before = results[at]
                if before.error:
                    continue
                # What the first script's scheme did not cover, this one may have.
                if before.warning and before.warning != uncovered(before.text):
                    result = result._replace(warning=before.warning)
                results[at] = result._replace(language=before.language or result.language)
        return results

    def _answer(self, name: str, result: _Result) -> Answer:
        if self._glossary and (known := self._glossary.get(glossary_key(name))):
            result = _Result(known, language=result.language)
        if result.error or not result.text:
            return Answer(NOTHING, error=result.error)
        text = in_ascii(result.text) if self._options.ascii else result.text
        return Answer(certain(text), warning=result.warning, language=result.language)

    def spell(self, names: Sequence[str]) -> list[Answer]:
        """One spelling for each name."""
        errors = list(map(refusal, names))
        texts = ["" if error else name for name, error in zip(names, errors, strict=True)]
        if self._is_map:
            results = [_Result(*written) for written in self._by_map(texts)]
        else:
            results = self._by_languages(texts)
        return [
            Answer(NOTHING, error=error) if error else self._answer(name, result)
            for name, result, error in zip(texts, results, errors, strict=True)
        ]
