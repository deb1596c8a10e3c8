"""A name that a table keeps in several cells: spelt as one, and then shared out among them."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations

from onoma.languages.language import SyllabicLanguage
from onoma.languages.registry import language_in
from onoma.spelling.answers import Answer
from onoma.spelling.routes.routing import Router
from onoma.writing.letters import scripts_in
from onoma.writing.normalise import loose_form

_COMPARED = 5  # spellings of a cell alone
_MOST_UNITS = 12
_MOST_CELLS_TURNED = 3


def _units(text: str, wanted: int) -> tuple[list[str], str]:
    """The words of a spelling, or its letters if it has too few, and what joins them."""
    for joint in " ", "·", "・":
        if len(words := text.split(joint)) >= wanted:
            return words, joint
    scripts = scripts_in(text)
    return (list(text), "") if scripts and not scripts[0].spaced else ([], "")


def _shares(text: str, cells: int) -> Iterator[tuple[str, ...]]:
    units, joint = _units(text, cells)
    if len(units) > _MOST_UNITS:
        return
    for inner in combinations(range(1, len(units)), cells - 1) if units else ():
        pieces = tuple(joint.join(units[a:b]) for a, b in pairwise([0, *inner, len(units)]))
        yield from permutations(pieces) if cells <= _MOST_CELLS_TURNED else [pieces]


def _shared_out(text: str, alone: Sequence[Answer]) -> Sequence[str]:
    """The cut of `text` whose pieces are most like the cells' own spellings."""
    from rapidfuzz.distance import Indel

    forms = [list(map(loose_form, answer.ranking.texts[:_COMPARED])) for answer in alone]

    def likeness(pieces: Sequence[str]) -> float:
        return sum(
            max((Indel.normalized_similarity(loose_form(piece), form) for form in some), default=0)
            for piece, some in zip(pieces, forms, strict=True)
        )

    apart = ["".join(answer.ranking.texts[:1]) for answer in alone]
    return max(_shares(text, len(alone)), key=likeness, default=apart)


def _orders(router: Router, cells: Sequence[str]) -> list[str]:
    """A Chinese or Korean name is read family name first, whichever column has that."""
    scripts = [router.target, *scripts_in("".join(cells))]
    if len(cells) == 2 and any(isinstance(language_in(s), SyllabicLanguage) for s in scripts):
        return [" ".join(cells), " ".join(cells[::-1])]
    return [" ".join(cells)]


def spell_cells(
    router: Router, rows: Sequence[Sequence[str]], n: int
) -> list[tuple[Answer, list[list[str]]]]:
    """For each row: the answer for its whole name, and up to `n` spellings of each cell."""
    filled = [[cell for cell in cells if cell.strip()] for cells in rows]
    orders = [_orders(router, cells) for cells in filled]
    wholes = iter(router.spell([name for some in orders for name in some], n))
    several = [cells if len(cells) > 1 else [] for cells in filled]
    parts = iter(router.spell([cell for cells in several for cell in cells], _COMPARED))
    results = []
    for cells, own, some in zip(rows, several, orders, strict=True):
        answers = [next(wholes) for _ in some]
        whole = max(answers, key=_fitness) if answers[1:] else answers[0]
        alone = [next(parts) for _ in own]
        texts = whole.ranking.texts[:n]
        shared = [_shared_out(text, alone) if own else [text] for text in texts]
        columns = iter(zip(*shared, strict=True))
        results.append((whole, [list(next(columns, ())) if cell.strip() else [] for cell in cells]))
    return results


def _fitness(answer: Answer) -> tuple[float, float]:
    if not answer.ranking.texts:
        return -1.0, 0.0
    return answer.ranking.features(0).get("own_name", 0.0), answer.ranking.scores[0]
