"""Each name to the bundled model for its script, and through English where there is none."""

import threading
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from onoma.base.errors import InputError, OnomaError, check_choice
from onoma.formats.model_file import ModelFile, bundled_languages
from onoma.formats.text_files import BadLine
from onoma.spelling.engine import Engine
from onoma.spelling.name_model import name_model
from onoma.spelling.names import Answer, spell
from onoma.spelling.options import Options
from onoma.spelling.ranking import NOTHING, certain, mixture
from onoma.writing.characters import CharacterMap
from onoma.writing.composing import in_ascii
from onoma.writing.letters import without_look_alikes
from onoma.writing.normalise import plain, source_form
from onoma.writing.reading import check_names
from onoma.writing.registry import SCRIPTS, script_named, script_of
from onoma.writing.script import Script

ENGLISH = "en"
_PIVOTS = 4
_SURE = 5.0  # log odds from the letters alone
_SECOND_LANGUAGE = -1.5  # log odds of a script's other languages against its main one
_LETTERS = CharacterMap(lambda character: character if script_of(character) else "")


def script_of_language(language: str) -> Script:
    """The script of a bundled model's language."""
    return next(script for script in SCRIPTS if language in script.language_odds(""))


def scripts_in(text: str) -> list[Script]:
    """The scripts of a text's letters, in order, once look-alikes are mended."""
    letters = dict.fromkeys(without_look_alikes(text).translate(_LETTERS))
    return list(dict.fromkeys(filter(None, map(script_of, letters))))


def no_model_warning(script: Script) -> str:
    """What to tell the user, once, of a script that was kept as typed."""
    name = "Japanese kanji" if script.logographic else f"the {script.name} script"
    return f"there is no model for {name}, so it is kept as typed; `onoma train` makes one"


def _continued(answer: Answer, later: Sequence[Answer]) -> Answer:
    """An answer whose first few spellings have each been spelt again."""
    if not later:
        return answer
    ranking = mixture(
        [(score, a.ranking) for score, a in zip(answer.ranking.scores, later, strict=False)]
    )
    return later[0]._replace(
        ranking=ranking, warning=answer.warning or later[0].warning, passed_through=False
    )


class Route:
    """The way from one script to another: one model, or two through English."""

    def __init__(self, first: Engine, second: Engine | None = None) -> None:
        self.first, self._second = first, second
        self.source, self.target = first.source, (second or first).target

    def spell(self, names: Sequence[str], n: int) -> list[Answer]:
        """An answer for each name."""
        if not self._second:
            return spell(self.first, names, n)
        answers = spell(self.first, names, _PIVOTS)
        pivots = [answer.ranking.texts[:_PIVOTS] for answer in answers]
        later = iter(spell(self._second, [text for texts in pivots for text in texts], n))
        return [
            _continued(a, [next(later) for _ in texts])
            for a, texts in zip(answers, pivots, strict=True)
        ]


class Router:
    """With a `model`, all names go to it. Else models load when first needed. Safe to share."""

    def __init__(
        self,
        options: Options,
        model: ModelFile | None = None,
        to: str | None = None,
        source: str | None = None,
    ) -> None:
        self.options, self.to, self._source = options, to or ENGLISH, source
        self._routes: dict[str, Route] = {}
        self._lock = threading.Lock()
        self.fixed = Route(Engine(model, options)) if model else None
        if self.fixed:
            if to or source:
                raise InputError("a model has its own languages; give either it or them")
            self.target, self.sources = self.fixed.target, [self.fixed.source]
            return
        self._languages = [ENGLISH, *bundled_languages()]
        check_choice("the language to write", self.to, self._languages)
        check_choice("the language to read", source or ENGLISH, self._languages)
        self.target = script_of_language(self.to)
        self.sources = [script_of_language(source)] if source else []
        options.check_target(self.target, f"the language {self.to}")

    @property
    def engine(self) -> Engine:
        """That of the model that was given."""
        if not self.fixed:
            raise InputError("this needs one model, given by name or path")
        return self.fixed.first

    def route(self, language: str) -> Route:
        """From a bundled language."""
        with self._lock:
            if language not in self._routes:
                names = [f"{a}-{b}" for a, b in ((language, ENGLISH), (ENGLISH, self.to)) if a != b]
                inner = replace(
                    self.options,
                    counts=None,
                    sort_by_count=False,
                    chinese=None,
                    ascii=False,
                    letter_lm=None,
                )
                options = [inner, self.options][-len(names) :]
                engines = (
                    Engine(ModelFile.bundled(n), o) for n, o in zip(names, options, strict=True)
                )
                self._routes[language] = Route(*engines)
            return self._routes[language]

    def _odds(self, text: str, script: Script) -> dict[str, float]:
        """The languages that have a model and that the text's letters leave open."""
        usual = script.language_odds("")
        if self._source and self._source in usual:
            return {self._source: 0.0}
        if self.to in usual or (
            self._source and script.name in script_of_language(self._source).mixes_with
        ):
            return {}
        odds = script.language_odds(text)
        best = max(odds.values(), default=0)
        return {
            k: v
            for k, v in odds.items()
            if k in usual and k in self._languages and v > best - _SURE
        }

    @staticmethod
    def _fits(language: str, texts: Sequence[str], script: Script) -> list[float]:
        """The log probability of each text's words among a language's names."""
        model = name_model(ModelFile.bundled(f"{language}-{ENGLISH}")).source
        words = [script.as_read(source_form(text)) for text in texts]
        flat = [form for some in words for forms in some for form in forms]
        logs = iter(model.log_probs(flat).tolist() if model else [0.0] * len(flat))
        return [sum(max(next(logs) for _ in forms) for forms in some) for some in words]

    def languages_of(self, texts: Sequence[str], script: Script) -> list[str | None]:
        """The language in which to read each text's letters of `script`, if any has a model."""
        odds = [self._odds(text, script) for text in texts]
        doubtful = [at for at, found in enumerate(odds) if len(found) > 1]
        for language in script.language_odds("") if doubtful else ():
            for at, fit in zip(
                doubtful, self._fits(language, [texts[at] for at in doubtful], script), strict=True
            ):
                if language in odds[at]:
                    odds[at][language] += fit + _SECOND_LANGUAGE * (language != script.language)
        return [max(found, key=found.__getitem__, default=None) for found in odds]

    def choose(self, texts: Sequence[str], done: Collection[Script] = ()) -> dict[Route, list[int]]:
        """The positions of the texts that go each way, by their first script that has a model.

        Latin comes last, since a route through English spells it too.
        """
        if self.fixed:
            return {} if done else {self.fixed: list(range(len(texts)))}
        left = {
            at: sorted(
                (s for s in scripts_in(text) if s not in done), key=lambda s: s.international
            )
            for at, text in enumerate(texts)
        }
        chosen: dict[str, list[int]] = defaultdict(list)
        while left := {at: scripts for at, scripts in left.items() if scripts}:
            by_script: dict[Script, list[int]] = defaultdict(list)
            for at, scripts in left.items():
                by_script[scripts.pop(0)].append(at)
            for script, some in by_script.items():
                for at, language in zip(
                    some, self.languages_of([texts[at] for at in some], script), strict=True
                ):
                    if language and language != self.to:
                        chosen[language].append(at)
                        del left[at]
        return {self.route(language): some for language, some in chosen.items()}

    def _kept(self, typed: str) -> Answer:
        try:
            check_names([typed])
        except InputError as error:
            return Answer(NOTHING, error=str(error))
        if isinstance(typed, BadLine):
            return Answer(NOTHING, error=typed.cause)
        text = without_look_alikes(" ".join(typed.strip().splitlines()))
        text = in_ascii(text) if self.options.ascii else text
        foreign = (
            c for c in text.translate(_LETTERS) if script_of(c) not in (self.target, script_of("a"))
        )
        return Answer(certain(text) if plain(text) else NOTHING, foreign="".join(foreign))

    def _spelt(self, names: Sequence[str], n: int, done: Collection[Script] = ()) -> list[Answer]:
        if self.fixed:
            return self.fixed.spell(names, n)
        answers: dict[int, Answer] = {}
        for route, some in self.choose(
            [name if isinstance(name, str) else "" for name in names], done
        ).items():
            for at, answer in zip(some, route.spell([names[at] for at in some], n), strict=True):
                if answer.foreign:  # the name has a further script
                    # Kanji beside kana are Japanese, which the spelt text no longer shows.
                    spent = [*done, route.source, *map(script_named, route.source.mixes_with)]
                    later = self._spelt(answer.ranking.texts[:_PIVOTS], n, spent)
                    answer = _continued(answer, later)
                answers[at] = answer
        return [answers.get(at) or self._kept(name) for at, name in enumerate(names)]

    def spell(self, names: Sequence[str], n: int) -> list[Answer]:
        """An answer for each name. A fault in one costs no other its answer."""
        try:
            return self._spelt(names, n)
        except (OnomaError, MemoryError):
            raise
        except Exception as error:
            if len(names) > 1:
                return [answer for name in names for answer in self.spell([name], n)]
            return [Answer(NOTHING, error=f"a fault in Onoma stopped this name ({error!r})")]
