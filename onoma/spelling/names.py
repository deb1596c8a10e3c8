"""Ranked spellings of whole names: each is read, each source offers, and one ranking follows."""

import math
from collections.abc import Sequence

from onoma.base.errors import BadLine, InputError
from onoma.decoder.pool import check_weights
from onoma.names.legal_forms import (
    Organisation,
    may_have_legal_form,
    read_organisation,
    with_legal_forms,
)
from onoma.names.parts import Name
from onoma.names.reader import check_names, refusal
from onoma.spelling import confidence
from onoma.spelling.answers import Answer
from onoma.spelling.compounds import offer_in_pieces
from onoma.spelling.confidence import CONFIDENCE, KANJI_CONFIDENCE
from onoma.spelling.engine import Engine
from onoma.spelling.options import ANY_KIND, ORGANISATION
from onoma.spelling.own.hanja import HANJA, Hanja
from onoma.spelling.ranking import Ranking
from onoma.spelling.sources.by_words import ByWords
from onoma.spelling.sources.kanji_names import KanjiNames, has_kanji
from onoma.spelling.sources.listed import Glossary, NameBlocks
from onoma.spelling.sources.offers import Batch, Offer, Source, Standing, ranked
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


def confidence_signs(name: Name, ranking: Ranking, offers: Sequence[Offer]) -> list[float]:
    """What the chance that the first spelling is right is estimated from."""
    weights = [offer.log_weight for offer in offers if offer.log_weight is not None]
    local = 0.0
    if "local" in offers[0].features:
        local = 1 / sum([math.exp(min(weight - weights[0], 50)) for weight in weights])
    listed = any(
        offer.log_weight is None and ranking.texts[0] in offer.ranking.texts for offer in offers
    )
    return confidence.signs(name, ranking, local, listed)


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

    def _in_source_script(self, text: str) -> str:
        file, own = self.engine.file, self.engine.names.own
        if not self._reads_hanja or not own:
            return text
        return file.part(HANJA, Hanja).in_hangul(text, own)

    def read(self, typed: Sequence[str]) -> tuple[list[Name], dict[int, str]]:
        """The names in parts, and why those at some positions were refused."""
        names = []
        errors = {}
        for at, text in enumerate(typed):
            try:
                if isinstance(text, BadLine):
                    raise InputError(text.cause)
                check_names([text])
                names.append(self.engine.reader.read(self._in_source_script(text)))
            except InputError as error:
                names.append(Name([]))
                errors[at] = str(error)
        return names, errors

    def offered(self, names: Sequence[Name], n: int, exhaustive: bool = False) -> Batch:
        """The names, with every source's candidates."""
        batch = Batch(names, n, exhaustive)
        for source in self.sources:
            for at, offer in source.offers(batch).items():
                batch.offers[at].append(offer)
        return batch

    def _warning(self, name: Name, ranking: Ranking, unspelt: Sequence[str]) -> str:
        if kept := [typed for typed in unspelt if typed in ranking.texts[0]]:
            return f"found no spelling for {', '.join(kept)}; kept as typed"
        if unspelt:
            return ""  # it was not spelt by the letter models
        if self.engine.letters.are_known("".join([part.text for part in name.parts])):
            return ""
        spelt = (p for p in name.parts if p.is_spelt and p.script is not self.engine.target)
        left_out = [self.engine.letters.left_out(part.text) for part in spelt]
        if unknown := "".join(left_out):
            return f"left out {', '.join(dict.fromkeys(unknown))}, which training never saw"
        return ""

    def _calibrated(self, name: Name, ranking: Ranking, offers: Sequence[Offer]) -> Ranking:
        sets = self.engine.file.manifest.weights
        weights = sets.get(CONFIDENCE)
        if KANJI_CONFIDENCE in sets and any(map(has_kanji, name.parts)):
            weights = sets[KANJI_CONFIDENCE]
        if not weights:
            return ranking
        return confidence.calibrated(ranking, confidence_signs(name, ranking, offers), weights)

    def _answer(self, name: Name, offers: Sequence[Offer], unspelt: Sequence[str]) -> Answer:
        engine = self.engine
        ranking = ranked(offers)
        warning = self._warning(name, ranking, unspelt)
        is_spelt = any(part.is_spelt for part in name.parts)
        if (is_spelt and engine.options.chinese) or engine.options.ascii:
            ranking = ranking.rewritten(list(map(engine.in_form, ranking.texts)))
        if is_spelt and offers[-1].standing is not Standing.FINAL:
            ranking = self._calibrated(name, ranking, offers)
        return Answer(
            ranking,
            self._features,
            warning,
            name.foreign,
            passed_through=not is_spelt and any(map(str.isalpha, name.text)),
            language=engine.language if is_spelt else None,
        )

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
            names[at] = names[at]._replace(is_organisation=True)
        batch = self.offered(names, n)
        if self.engine.source_language.runs_words_together:
            offer_in_pieces(self.engine, batch, self.offered)
        answers = [
            self._answer(name, offers, batch.unspelt.get(at, ()))
            for at, (name, offers) in enumerate(zip(names, batch.offers, strict=True))
        ]
        for at, organisation in organisations.items():
            answers[at] = self._with_legal_forms(answers[at], organisation)
        for at, error in errors.items():
            answers[at] = answers[at]._replace(error=error)
        return answers
