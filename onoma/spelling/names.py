"""Ranked spellings of whole names: each is read, each source offers, and one ranking follows."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import repeat

from onoma.base.errors import InputError
from onoma.decoder.pool import check_weights
from onoma.names.legal_forms import (
    Organisation,
    may_have_legal_form,
    read_organisation,
    with_legal_forms,
)
from onoma.names.parts import Name
from onoma.names.reader import refusal
from onoma.spelling import confidence
from onoma.spelling.answers import Answer
from onoma.spelling.compounds import compounds_among, offer_in_pieces
from onoma.spelling.confidence import CONFIDENCE, KANJI_CONFIDENCE
from onoma.spelling.engine import Engine
from onoma.spelling.options import ANY_KIND, ORGANISATION
from onoma.spelling.own.hanja import HANJA, Hanja
from onoma.spelling.ranking import Ranking
from onoma.spelling.sources.by_words import ByWords
from onoma.spelling.sources.kanji_names import KanjiNames, has_kanji
from onoma.spelling.sources.listed import Glossary, NameBlocks
from onoma.spelling.sources.offers import Batch, Source, Standing, ranked
from onoma.spelling.sources.own_words import OwnWords
from onoma.spelling.sources.places import KnownPlaces
from onoma.spelling.sources.syllables import OwnSurname, Syllables

# In the order in which they are asked; each may use what the earlier ones found.
SOURCES: tuple[type[Source], ...] = (
    KanjiNames,
    OwnWords,
    ByWords,
    Syllables,
    OwnSurname,
    KnownPlaces,
    NameBlocks,
    Glossary,
)


class NameSpeller:
    """Safe to share between threads."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._reads_hanja = HANJA in engine.file.part_names
        with engine.file.checking():
            self.sources = [source(engine) for source in SOURCES if source.serves(engine)]
            for name in {CONFIDENCE, KANJI_CONFIDENCE} & engine.file.manifest.weights.keys():
                check_weights(list(confidence.FIRST_WEIGHTS), engine.file.manifest.weights[name])
        names = (name for s in self.sources for name in (*s.other_features, *s.first_weights))
        self._features = tuple(dict.fromkeys(names))

    def _in_hangul(self, text: str) -> str:
        file, own = self.engine.file, self.engine.names.own
        if not own:
            return text
        return file.part(HANJA, Hanja).in_hangul(text, own)

    def read(self, typed: Sequence[str]) -> tuple[list[Name], dict[int, str]]:
        """The names in parts, and why those at some positions were refused."""
        names = []
        errors = {}
        read = self.engine.reader.read
        for at, text in enumerate(typed):
            try:
                if cause := refusal(text):
                    raise InputError(cause)
                names.append(read(self._in_hangul(text) if self._reads_hanja else text))
            except InputError as error:
                names.append(Name([]))
                errors[at] = str(error)
        return names, errors

    def offered(
        self, names: Sequence[Name], n: int, exhaustive: bool = False, settled: Iterable[int] = ()
    ) -> Batch:
        """The names, with every source's candidates. Those `settled` are not spelt by sound."""
        batch = Batch(names, n, exhaustive, settled=set(settled))
        for source in self.sources:
            for at, offer in source.offers(batch).items():
                batch.offers[at].append(offer)
        return batch

    def _warning(self, name: Name, ranking: Ranking, unspelt: Sequence[str]) -> str:
        if unspelt:
            kept = ", ".join([typed for typed in unspelt if typed in ranking.texts[0]])
            # With none kept, it was not spelt by the letter models.
            return f"found no spelling for {kept}; kept as typed" if kept else ""
        if self.engine.letters.are_known(name.key):
            return ""
        spelt = (p for p in name.parts if p.is_spelt and p.script is not self.engine.target)
        left_out = [self.engine.letters.left_out(part.text) for part in spelt]
        if unknown := "".join(left_out):
            return f"left out {', '.join(dict.fromkeys(unknown))}, which training never saw"
        return ""

    def _calibrate(self, batch: Batch, rankings: list[Ranking]) -> None:
        sets = self.engine.file.manifest.weights
        final = Standing.FINAL
        rows_of_set: dict[str, list[int]] = defaultdict(list)
        for at, name in enumerate(batch.names):
            if name.is_spelt and batch.offers[at][-1].standing is not final:
                in_kanji = KANJI_CONFIDENCE in sets and any(map(has_kanji, name.parts))
                rows_of_set[KANJI_CONFIDENCE if in_kanji else CONFIDENCE].append(at)
        for key, rows in rows_of_set.items():
            if weights := sets.get(key):
                signs = confidence.signs(batch, rankings, rows)
                found = confidence.calibrated([rankings[at] for at in rows], signs, weights)
                for at, ranking in zip(rows, found, strict=True):
                    rankings[at] = ranking

    def _in_form(self, name: Name, ranking: Ranking) -> Ranking:
        if name.is_spelt or self.engine.options.ascii:
            return ranking.rewritten(list(map(self.engine.in_form, ranking.texts)))
        return ranking

    def _answer(self, name: Name, ranking: Ranking, warning: str) -> Answer:
        if name.is_spelt:
            language = self.engine.language
            return Answer(ranking, self._features, warning, name.foreign, "", False, language)
        passed = any(map(str.isalpha, name.text))
        return Answer(ranking, self._features, warning, name.foreign, passed_through=passed)

    def _answers(self, batch: Batch) -> list[Answer]:
        rankings = list(map(ranked, batch.offers))
        unspelt = map(batch.unspelt.get, range(len(rankings)), repeat(()))
        warnings = list(map(self._warning, batch.names, rankings, unspelt))
        if self.engine.options.chinese or self.engine.options.ascii:
            rankings = list(map(self._in_form, batch.names, rankings))
        self._calibrate(batch, rankings)
        return list(map(self._answer, batch.names, rankings, warnings))

    def _organisations(self, typed: Sequence[str]) -> dict[int, Organisation]:
        """The names of organisations, by their positions."""
        engine, kind = self.engine, self.engine.options.kind
        found: dict[int, Organisation] = {}
        if kind not in (ANY_KIND, ORGANISATION) or not engine.target_language.words.legal_forms:
            return found
        for at, text in enumerate(typed):
            if refusal(text) or (kind == ANY_KIND and not may_have_legal_form(text)):
                continue
            read = read_organisation(text)
            if read.is_sure or kind == ORGANISATION:
                if not engine.glossary or engine.reader.key(text) not in engine.glossary:
                    found[at] = read
        return found

    def _with_legal_forms(self, answer: Answer, organisation: Organisation) -> Answer:
        engine = self.engine
        texts = [
            engine.in_form(with_legal_forms(text, organisation.forms, engine.target_language))
            for text in answer.ranking.texts
        ]
        return answer._replace(ranking=answer.ranking.rewritten(texts))

    def spell(self, typed: Sequence[str], n: int) -> list[Answer]:
        """An answer for each name, with at least its best `n` spellings where there are as many."""
        organisations = self._organisations(typed)
        texts = list(typed)
        for at, organisation in organisations.items():
            texts[at] = organisation.rest
        names, errors = self.read(texts)
        for at in organisations:
            names[at] = names[at].changed(is_organisation=True)
        compounds = compounds_among(self.engine, names)
        batch = self.offered(names, n, settled=compounds)
        offer_in_pieces(compounds, batch, self.offered)
        answers = self._answers(batch)
        for at, organisation in organisations.items():
            answers[at] = self._with_legal_forms(answers[at], organisation)
        for at, error in errors.items():
            answers[at] = answers[at]._replace(error=error)
        return answers
