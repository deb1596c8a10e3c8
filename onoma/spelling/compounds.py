"""A company's name, an address or several names as pieces, each of which is spelt alone."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, pairwise

from onoma.formats.count_files import WORDFREQ
from onoma.names.compounds import address_words, company_words
from onoma.names.parts import Name
from onoma.spelling.engine import Engine
from onoma.spelling.options import PERSON
from onoma.spelling.ranking import product
from onoma.spelling.sources.offers import Batch, Offer, Standing, ranked
from onoma.stores.count_index import open_counts

_LEAST_COMBINATIONS = 10
# Lists often give a name with its reading, its Latin form, or a mark that tells namesakes apart.
_BETWEEN_NAMES = re.compile(
    r"( ?(?:[()/;&]|[0-9]+$|(?<![A-Z])[A-H]$|[A-Z]?[a-z]{2,}(?: [A-Z]?[a-z]+)*) ?)"
)

Piece = Name | str  # a text stays as it is


def _words(engine: Engine, typed: str, is_organisation: bool) -> list[str]:
    language = engine.source_language
    if is_organisation:
        return company_words(typed, language, open_counts(WORDFREQ + language.code).log_shares)
    # Where spaces are written, they part the places.
    if language.separator == " ":
        return [typed] if language.without_unit(typed) else []
    return address_words(typed, language)


def _needs_space(before: Piece, after: Piece) -> bool:
    ends_word = isinstance(before, Name) or before[-1].isalpha() or before[-1] == ")"
    starts_word = isinstance(after, Name) or after[0].isalpha() or after[0] == "("
    return ends_word and starts_word and Name in (type(before), type(after))


def _spaced(pieces: Sequence[Piece]) -> Iterator[Piece]:
    yield pieces[0]
    for before, after in pairwise(pieces):
        if _needs_space(before, after):
            yield " "
        yield after


def _words_apart(engine: Engine, name: Name) -> list[Piece]:
    """Of a company or an address; nothing for any other name."""
    if name.dotted or name.title or name.numeral or engine.options.kind == PERSON:
        return []
    pieces: list[Piece] = []
    for part in name.parts:
        if not part.is_spelt:
            pieces.append(part.text)
            continue
        words = _words(engine, part.typed, name.is_organisation)
        if not words:
            return []
        pieces += [engine.reader.read(word).changed(is_organisation=True) for word in words]
    return pieces


def _count_names(pieces: Sequence[Piece]) -> int:
    return sum(isinstance(piece, Name) for piece in pieces)


def _each_name(engine: Engine, whole: Name) -> Iterator[Piece]:
    """The names in a text, and what stands between them. An address gives each of its places."""
    texts = [text for text in _BETWEEN_NAMES.split(whole.text) if text]
    for text in texts:
        name = engine.reader.read(text) if len(texts) > 1 else whole
        places = _words_apart(engine, name)
        if _count_names(places) > 1:
            yield from places
        else:
            yield name if name.words else text


def _pieces(engine: Engine, name: Name) -> list[Piece]:
    """Nothing for a name that is spelt whole."""
    pieces = _words_apart(engine, name) if name.is_organisation else list(_each_name(engine, name))
    if len(pieces) < 2 or not _count_names(pieces):
        return []
    return list(_spaced(pieces))


def compounds_among(engine: Engine, names: Sequence[Name]) -> dict[int, list[Piece]]:
    """The pieces of each name that has several, by its position."""
    if not engine.target.international or not engine.source_language.runs_words_together:
        return {}
    return {at: pieces for at, name in enumerate(names) if (pieces := _pieces(engine, name))}


def offer_in_pieces(
    compounds: Mapping[int, list[Piece]],
    batch: Batch,
    offered: Callable[[Sequence[Name], int], Batch],
) -> None:
    """The pieces of each compound take the place of its other offers, unless one is final."""
    compounds = {
        at: pieces
        for at, pieces in compounds.items()
        if all(offer.standing is not Standing.FINAL for offer in batch.offers[at])
    }
    if not compounds:
        return
    names = [piece for pieces in compounds.values() for piece in pieces if isinstance(piece, Name)]
    spelt = offered(names, batch.n)
    numbers = iter(range(len(names)))
    for at, pieces in compounds.items():
        own = list(islice(numbers, _count_names(pieces)))
        rankings = (ranked(spelt.offers[number]) for number in own)
        written = [next(rankings) if isinstance(piece, Name) else piece for piece in pieces]
        batch.offers[at] = [Offer(product(written, max(batch.n, _LEAST_COMBINATIONS)))]
        batch.unspelt[at] = [word for number in own for word in spelt.unspelt.get(number, ())]
