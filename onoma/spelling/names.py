"""Ranked spellings of whole names: each is read, each source offers, and one ranking follows."""

from collections.abc import Sequence

from onoma.base.errors import InputError
from onoma.formats.text_files import BadLine
from onoma.names.parts import Name
from onoma.names.reader import check_names
from onoma.spelling.answers import Answer
from onoma.spelling.engine import Engine
from onoma.spelling.ranking import Ranking
from onoma.spelling.sources.by_words import ByWords
from onoma.spelling.sources.listed import Glossary, NameBlocks
from onoma.spelling.sources.offers import Batch, Source, ranked
from onoma.spelling.sources.places import KnownPlaces
from onoma.spelling.sources.syllables import Syllables

# In the order in which they are asked; each may use what the earlier ones found.
SOURCES: tuple[type[Source], ...] = (ByWords, Syllables, KnownPlaces, NameBlocks, Glossary)


class NameSpeller:
    """Safe to share between threads."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        with engine.file.checking():
            self.sources = [source(engine) for source in SOURCES if source.serves(engine)]
        names = (name for s in self.sources for name in (*s.other_features, *s.first_weights))
        self._features = tuple(dict.fromkeys(names))

    def read(self, typed: Sequence[str]) -> tuple[list[Name], dict[int, str]]:
        """The names in parts, and why those at some positions were refused."""
        names = []
        errors = {}
        for at, text in enumerate(typed):
            try:
                if isinstance(text, BadLine):
                    raise InputError(text.cause)
                check_names([text])
                names.append(self.engine.reader.read(text))
            except InputError as error:
                names.append(Name([]))
                errors[at] = str(error)
        return names, errors

    def offered(self, names: Sequence[Name], n: int) -> Batch:
        """The names, with every source's candidates."""
        batch = Batch(names, n)
        for source in self.sources:
            for at, offer in source.offers(batch).items():
                batch.offers[at].append(offer)
        return batch

    def _warning(self, name: Name, ranking: Ranking, batch: Batch) -> str:
        spelt = [part for part in name.parts if part.is_spelt]
        kept = [p.typed for p in spelt if p.text in batch.unspelt and p.typed in ranking.texts[0]]
        if kept:
            return f"found no spelling for {', '.join(kept)}; kept as typed"
        if unknown := "".join([self.engine.letters.left_out(part.text) for part in spelt]):
            return f"left out {', '.join(dict.fromkeys(unknown))}, which training never saw"
        return ""

    def _answer(self, name: Name, ranking: Ranking, batch: Batch) -> Answer:
        engine = self.engine
        warning = self._warning(name, ranking, batch)
        is_spelt = any(part.is_spelt for part in name.parts)
        if (is_spelt and engine.options.chinese) or engine.options.ascii:
            ranking = ranking.rewritten(list(map(engine.in_form, ranking.texts)))
        return Answer(
            ranking,
            self._features,
            warning,
            name.foreign,
            passed_through=not is_spelt and any(map(str.isalpha, name.text)),
            language=engine.language if is_spelt else None,
        )

    def spell(self, typed: Sequence[str], n: int) -> list[Answer]:
        """An answer for each name, with at least its best `n` spellings where there are as many."""
        names, errors = self.read(typed)
        batch = self.offered(names, n)
        answers = [
            self._answer(name, ranked(offers), batch)
            for name, offers in zip(names, batch.offers, strict=True)
        ]
        for at, error in errors.items():
            answers[at] = answers[at]._replace(error=error)
        return answers
