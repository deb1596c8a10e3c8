"""Name pairs from word links or from a noisy list, with no model."""

from collections import Counter
from collections.abc import Iterable, Iterator

from onoma.base.errors import InputError, line_error
from onoma.base.work import Work
from onoma.formats.moses_formats import parse_links
from onoma.mining.found import MinedPair
from onoma.mining.unsupervised import transliteration_chances
from onoma.toolkit_wrappers.moses_text import unescape

MIN_CHANCE = 0.5


def linked_words(
    rows: Iterable[tuple[int, list[str]]], links_file: str
) -> Iterator[tuple[int, str, str]]:
    """The words that are linked to each other alone."""
    for number, (source, target, line) in rows:
        sides = source.split(), target.split()
        try:
            links = list(dict.fromkeys(parse_links(line, *map(len, sides))))
        except InputError as error:
            raise line_error(links_file, number, error) from None
        sources, targets = Counter(j for j, _ in links), Counter(i for _, i in links)
        for j, i in links:
            if sources[j] == targets[i] == 1:
                yield number, _bare(sides[0][j]), _bare(sides[1][i])


def _bare(token: str) -> str:
    """A Moses token without its factors, and without punctuation around it."""
    return unescape(token.split("|")[0]).strip(".,;:!?\"'“”‘’«»()[]،؛؟。，")


def sifted(
    words: Iterable[tuple[int, str, str]], min_score: float | None, jobs: int | None
) -> Iterator[MinedPair]:
    """Those of (line, source, target) that are transliterations."""
    places: dict[tuple[str, str], int] = {}
    found = [
        (line, places.setdefault((source, target), len(places))) for line, source, target in words
    ]
    pairs = list(places)
    chances = transliteration_chances(pairs, Work(jobs)).tolist()
    for line, place in found:
        if chances[place] >= (MIN_CHANCE if min_score is None else min_score):
            yield MinedPair(line, *pairs[place], chances[place])
