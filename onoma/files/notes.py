"""What a user is told about a list of names while it is spelt, and at its end."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from onoma.base.errors import warn
from onoma.files.streams import Faults
from onoma.formats.name_columns import Numbered
from onoma.languages.registry import all_languages, languages_using
from onoma.spelling.answers import Answer
from onoma.spelling.routes.routing import Router, no_model_warning
from onoma.writing.registry import main_script, script_of
from onoma.writing.script import Script

_MOSTLY = 0.6


class Tally(NamedTuple):
    """What `Notes` needs of a batch: counts, and the few lines that are notable."""

    given: int
    languages: Counter[str | None]
    notable: list[tuple[int, str, Answer]]

    @classmethod
    def of(cls, batch: Numbered, answers: Sequence[Answer]) -> "Tally":
        """From each name with its line, and its answer."""
        notable = [
            (line, name, answer.detached(0, False))
            for (line, name), answer in zip(batch, answers, strict=True)
            if answer.error
            or answer.warning
            or answer.foreign
            or answer.passed_through
            or "\t" in name
        ]
        given = sum([bool(answer.ranking.texts or answer.error) for answer in answers])
        return cls(given, Counter([answer.language for answer in answers]), notable)


class Notes:
    """For one file, which messages call `name`."""

    def __init__(self, router: Router, name: str, faults: Faults) -> None:
        self._router = router
        self._name = name
        self._faults = faults
        self._kept: dict[Script, None] = {}
        self._given = 0
        self._passed = 0
        self._tabs = False
        self._languages: Counter[str | None] = Counter()

    def add(self, tally: Tally) -> None:
        """Take note of a batch."""
        self._given += tally.given
        self._languages += tally.languages
        for notable in tally.notable:
            self._note_line(*notable)

    def _note_line(self, line: int, source: str, answer: Answer) -> None:
        if answer.error:
            self._faults.error(line, answer.error)
        elif answer.warning:
            self._faults.warning(line, answer.warning)
        if not self._tabs and "\t" in source.strip():
            self._tabs = True
            self._faults.warning(
                line, "a tab was read as a space; to spell one column, use --column"
            )
        if answer.passed_through or answer.foreign:
            self._passed += 1
            scripts = map(script_of, answer.foreign) if answer.foreign else [main_script([source])]
            self._kept.update(dict.fromkeys(filter(None, scripts)))

    def _note_scripts(self) -> None:
        route = self._router.fixed
        for script in self._kept:
            if not route:
                warn(f"{self._name}: {no_model_warning(script)}")
                continue
            is_third = script is not route.target and not script.international
            if is_third or 2 * self._passed > self._given:
                warn(
                    f"{self._name}: {self._passed} of {self._given} names have {script.name} text, "
                    f"which was kept as typed; this model reads {route.source.name}"
                )
                return

    def _note_languages(self) -> None:
        """One hint, where most names of a script were taken as one language and some as another."""
        by_script: dict[Script, Counter[str]] = defaultdict(Counter)
        for script in {language.script for language in all_languages().values()}:
            for language in languages_using(script):
                if language.may_write("") or language.script is script:  # not hanja
                    by_script[script][language.code] = self._languages[language.code]
        for counts in sorted(by_script.values(), key=lambda counts: -counts.total()):
            (code, most), *others = counts.most_common()
            rest = [f"{n:,} as {all_languages()[other].name}" for other, n in others if n]
            if rest and most >= _MOSTLY * counts.total():
                name = all_languages()[code].name
                warn(
                    f"{self._name}: {most:,} names were read as {name}, but {' and '.join(rest)}; "
                    f"if all are {name}, give --from {code}"
                )
                return

    def finish(self) -> int:
        """Tell what concerns the whole list, and give the number of errors."""
        self._note_scripts()
        errors = self._faults.finish()
        if not self._router.sources:
            self._note_languages()
        return errors
