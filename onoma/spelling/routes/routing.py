"""Each name to the bundled model for its script, and through English where there is none."""

import threading
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from weakref import WeakValueDictionary

from onoma.base.errors import InputError, OnomaError, check_choice
from onoma.languages.english import ENGLISH
from onoma.languages.language import Language
from onoma.languages.registry import language_in, languages_using
from onoma.names.reader import refusal
from onoma.names.writer import in_ascii
from onoma.spelling.answers import Answer
from onoma.spelling.engine import Engine
from onoma.spelling.names import NameSpeller
from onoma.spelling.options import Options
from onoma.spelling.ranking import NOTHING, certain, mixture
from onoma.spelling.routes.identifying import Identifier, modelled_languages
from onoma.spelling.routes.scheme_routing import SchemeRouter
from onoma.stores.model_file import ModelFile
from onoma.writing.letters import roughly_romanised, scripts_in, without_look_alikes
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_PIVOTS = 4
_IN_USE: WeakValueDictionary[tuple[str, Options], Engine] = WeakValueDictionary()


def no_model_warning(script: Script) -> str:
    """What to tell the user, once, of a script that was kept as typed."""
    return (
        f"there is no model for the {script.name} script, so it is kept as typed; "
        "--rough romanises it letter by letter, and `onoma train` makes a model"
    )


def _continued(answer: Answer, later: Sequence[Answer]) -> Answer:
    """An answer whose first few spellings have each been spelt again."""
    if not later:
        return answer
    ranking = mixture(
        [(score, a.ranking) for score, a in zip(answer.ranking.scores, later, strict=False)]
    )
    return later[0]._replace(
        ranking=ranking,
        warning=answer.warning or later[0].warning,
        passed_through=False,
        language=answer.language,
    )


def _bundled(name: str, options: Options) -> Engine:
    """Routes share an engine, and the words that it remembers, unless it reads a user's file."""
    if options.counts or options.letter_lm:
        return Engine(ModelFile.bundled(name), options)
    engine = _IN_USE.get((name, options))
    if engine is None:
        engine = _IN_USE[name, options] = Engine(ModelFile.bundled(name), options)
    return engine


class Route:
    """The way from one script to another: one model, or two through English."""

    def __init__(self, first: Engine, second: Engine | None = None) -> None:
        self.first = first
        self.source = first.source
        self.target = (second or first).target
        self._first = NameSpeller(first)
        self._second = NameSpeller(second) if second else None

    def spell(self, names: Sequence[str], n: int) -> list[Answer]:
        """An answer for each name."""
        if not self._second:
            return self._first.spell(names, n)
        answers = self._first.spell(names, _PIVOTS)
        pivots = [answer.ranking.texts[:_PIVOTS] for answer in answers]
        later = iter(self._second.spell([text for texts in pivots for text in texts], n))
        return [
            _continued(answer, [next(later) for _ in texts])
            for answer, texts in zip(answers, pivots, strict=True)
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
        if model and (to or source):
            raise InputError("a model has its own languages; give either it or them")
        self.options = options
        self.to = to or ENGLISH.code
        self._routes: dict[str, Route] = {}
        self._lock = threading.Lock()
        self.fixed = Route(Engine(model, options)) if model else None
        if self.fixed:
            given: Language | None = self.fixed.first.source_language
            self.target = self.fixed.target
        else:
            languages = modelled_languages()
            check_choice("the language to write", self.to, languages)
            check_choice("the language to read", source or ENGLISH.code, languages)
            given = languages.get(source or "")
            self.target = languages[self.to].script
            options.check_target(self.target, f"the language {self.to}")
        self.sources = [given.script] if given else []
        self._identifier = Identifier(given)
        self.official = SchemeRouter(options.scheme, options, given) if options.scheme else None

    @property
    def engine(self) -> Engine:
        """That of the model that was given."""
        if not self.fixed:
            raise InputError("this needs one model, given by name or path")
        return self.fixed.first

    def _new_route(self, language: str) -> Route:
        if ENGLISH.code in (language, self.to):
            return Route(_bundled(f"{language}-{self.to}", self.options))
        # These options are about the answer, and not about the English on the way to it.
        inner = replace(
            self.options,
            counts=None,
            sort_by_count=False,
            chinese=None,
            ascii=False,
            letter_lm=None,
        )
        return Route(
            _bundled(f"{language}-{ENGLISH.code}", inner),
            _bundled(f"{ENGLISH.code}-{self.to}", self.options),
        )

    def route(self, language: str) -> Route:
        """From a bundled language."""
        with self._lock:
            if language not in self._routes:
                self._routes[language] = self._new_route(language)
            return self._routes[language]

    def languages_of(self, texts: Sequence[str], script: Script) -> list[str | None]:
        """The language in which to read each text's letters of `script`, if any has a model."""
        if script is self.target and script not in self.sources:  # it needs no spelling
            return [None] * len(texts)
        found = self._identifier.languages(texts, script)
        return [language.code if language else None for language in found]

    def choose(self, texts: Sequence[str], done: Collection[Script] = ()) -> dict[Route, list[int]]:
        """The positions of the texts that go each way, by their first script that has a model.

        Latin comes last, since a route through English spells it too.
        """
        if self.fixed:
            return {} if done else {self.fixed: list(range(len(texts)))}
        by_scripts: dict[tuple[Script, ...], list[int]] = defaultdict(list)
        for at, text in enumerate(texts):
            by_scripts[scripts_in(text)].append(at)
        chosen: dict[str | None, list[int]] = defaultdict(list)
        for scripts, left in by_scripts.items():
            for script in sorted(scripts, key=lambda script: script.international):
                if left and script not in done:
                    languages = self.languages_of([texts[at] for at in left], script)
                    for at, language in zip(left, languages, strict=True):
                        chosen[language].append(at)
                    left = chosen.pop(None, []) + chosen.pop(self.to, [])
        return {self.route(language): sorted(some) for language, some in chosen.items() if language}

    def _kept(self, typed: str) -> Answer:
        if error := refusal(typed):
            return Answer(NOTHING, error=error)
        text = without_look_alikes(" ".join(typed.strip().splitlines()))
        text = in_ascii(text) if self.options.ascii else text
        foreign = (c for c in text if (script := script_of(c)) and not self.passes(script))
        return Answer(certain(text) if plain(text) else NOTHING, foreign="".join(foreign))

    def passes(self, script: Script) -> bool:
        """Whether text in this script is an answer already."""
        target = language_in(self.target, self.to)
        return script.international or script is self.target or script in target.other_scripts

    def _is_read(self, script: Script) -> bool:
        if self.fixed:
            source = self.fixed.first.source_language
            return self.passes(script) or script in (source.script, *source.other_scripts)
        return script.international or any(one.code for one in languages_using(script))

    def roughly(self, name: str) -> str:
        """With the option `rough`, the name with Latin letters for those that no model reads."""
        if not self.options.rough or refusal(name):
            return name
        return roughly_romanised(name, self._is_read)

    def kept_warning(self, answer: Answer) -> str:
        """What to say of letters that were kept as typed, if any were."""
        script = script_of(answer.foreign[0]) if answer.foreign else None
        if script and self.fixed:
            return (
                f"this model reads {self.fixed.source.name}; text in other scripts is kept as typed"
            )
        return no_model_warning(script) if script else ""

    def _spelt(self, names: Sequence[str], n: int, done: Collection[Script] = ()) -> list[Answer]:
        if self.fixed:
            return self.fixed.spell(names, n)
        answers: dict[int, Answer] = {}
        for route, some in self.choose(
            [name if isinstance(name, str) else "" for name in names], done
        ).items():
            for at, answer in zip(some, route.spell([names[at] for at in some], n), strict=True):
                if answer.foreign:  # the name has a further script
                    spent = [*done, route.source, *route.first.source_language.other_scripts]
                    later = self._spelt(answer.ranking.texts[:_PIVOTS], n, spent)
                    answer = _continued(answer, later)
                answers[at] = answer
        return [answers.get(at) or self._kept(name) for at, name in enumerate(names)]

    def spell(self, names: Sequence[str], n: int) -> list[Answer]:
        """An answer for each name. A fault in one costs no other its answer."""
        try:
            if self.official:
                return self.official.spell(names)
            return self._spelt(list(map(self.roughly, names)), n)
        except (OnomaError, MemoryError):
            raise
        except Exception as error:
            if len(names) > 1:
                return [answer for name in names for answer in self.spell([name], n)]
            return [Answer(NOTHING, error=f"a fault in Onoma stopped this name ({error!r})")]
