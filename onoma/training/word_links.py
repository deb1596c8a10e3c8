"""Which words of a pair correspond, even where their number or their order differs."""

from collections.abc import Iterator, Sequence

import numpy as np

from onoma.base.work import Work, batched
from onoma.matching.pair_model import PairScorer, names_are_source, train_pair_model
from onoma.names.parts import Kind
from onoma.spelling.options import PLACE
from onoma.training.listed_pairs import Link, ListedPair
from onoma.writing.alphabet import Alphabet
from onoma.writing.normalise import source_form
from onoma.writing.script import Script

_MOST_EXAMPLES = 30_000
_MOST_WORDS = 7
_LEAST_TO_TELL_ORDER = 50
_SCORED_AT_ONCE = 20_000
# Log odds that two texts are one name.
_SURE, _LIKELY, _POSSIBLE = 2.0, 0.5, -7.0
_JOIN_COST = 4.0  # or a short word with no counterpart clings to its neighbour: "of Scotland"

Texts = tuple[str, str]


def _in_order(size: int) -> list[Link]:
    return [Link(slice(k, k + 1), slice(k, k + 1)) for k in range(size)]


def _turned(size: int) -> list[Link]:
    """The last word first, as a family name may be."""
    return [Link(slice(k, k + 1), slice((k + 1) % size, (k + 1) % size + 1)) for k in range(size)]


def _is_turned(pairs: Sequence[ListedPair]) -> bool:
    """Whether, in names of two words, the longer word tends to change its place."""
    twos = [pair for pair in pairs if len(pair.words) == len(pair.tokens) == 2]
    if len(twos) < _LEAST_TO_TELL_ORDER:
        return False
    sources = np.array([len(p.words[0].text) - len(p.words[1].text) for p in twos])
    targets = np.array([len(p.tokens[0].stem) - len(p.tokens[1].stem) for p in twos])
    return bool(np.cov(sources, targets)[0, 1] < 0)


def _whole(pair: ListedPair) -> Link:
    return Link(slice(0, len(pair.words)), slice(0, len(pair.tokens)))


def link_by_position(pair: ListedPair) -> None:
    """Word by word where the two sides have as many words; else as one word."""
    pair.links = (
        _in_order(len(pair.words)) if len(pair.words) == len(pair.tokens) else [_whole(pair)]
    )


def _options(pair: ListedPair) -> Iterator[Link]:
    """One word with one or two, or with all of the other side."""
    sizes = len(pair.words), len(pair.tokens)
    for sources, targets in sorted({(1, 1), (2, 1), (1, 2), (sizes[0], 1), (1, sizes[1])}):
        for j in range(sizes[0] - sources + 1):
            for i in range(sizes[1] - targets + 1):
                yield Link(slice(j, j + sources), slice(i, i + targets))


def _texts(pair: ListedPair, link: Link) -> Texts:
    """The two sides as they sound. An affix that both have is left out."""
    words, tokens = pair.words[link.sources], pair.tokens[link.targets]
    if len(words) == len(tokens) == 1 and words[0].text[0] == tokens[0].mark:
        return words[0].text[1:], tokens[0].stem
    return "".join(word.typed for word in words), pair.surface(link.targets)


def _scorer(
    examples: Sequence[Texts], source: Script, target: Script, seed: int, work: Work
) -> PairScorer | None:
    chosen = np.random.default_rng(seed).permutation(len(examples))[:_MOST_EXAMPLES]
    pairs = [(source_form(examples[k][0]), source_form(examples[k][1])) for k in chosen]
    if not pairs:
        return None
    sides = [
        Alphabet.of([pair[k] for pair in pairs], script)
        for k, script in enumerate((source, target))
    ]
    if not (forward := names_are_source(*sides)):
        pairs, sides = [(second, first) for first, second in pairs], sides[::-1]
    model = train_pair_model(pairs, sides[0], sides[1], forward, seed, work)
    return PairScorer(model) if model else None


def _join_cost(pair: ListedPair, link: Link) -> float:
    joins = sum(side.stop - side.start for side in link) > 2
    return _JOIN_COST * (joins and link != _whole(pair))


def _chosen(pair: ListedPair, scored: Sequence[tuple[float, Link]]) -> list[Link]:
    """The best links first; then a last word on each side, unless the two are far apart."""
    words, tokens = set(range(len(pair.words))), set(range(len(pair.tokens)))
    links: list[Link] = []
    for score, link in sorted(scored, key=lambda item: _join_cost(pair, item[1]) - item[0]):
        sources, targets = (set(range(side.start, side.stop)) for side in link)
        last = sources == words and targets == tokens and (links or pair.pair.kind == PLACE)
        if sources <= words and targets <= tokens and score > (_POSSIBLE if last else _LIKELY):
            links.append(link)
            words, tokens = words - sources, tokens - targets
    in_place = len(pair.words) == len(pair.tokens) and all(
        link.sources == link.targets for link in links
    )
    initials = [k for k in words if in_place and pair.words[k].kind is Kind.INITIAL]
    links += [Link(slice(k, k + 1), slice(k, k + 1)) for k in initials]
    return sorted(links, key=lambda link: link.sources.start)


def link_by_sound(
    pairs: Sequence[ListedPair],
    dev: Sequence[ListedPair],
    source: Script,
    target: Script,
    seed: int,
    work: Work,
) -> None:
    """Learn how words sound from the pairs with as many on each side, and link all by that."""
    guess = _turned if _is_turned(pairs) else _in_order
    examples = {
        _texts(pair, link): None
        for pair in pairs
        if len(pair.words) == len(pair.tokens)
        for link in guess(len(pair.words))
    }
    scorer, scores = _scorer(list(examples), source, target, seed, work), dict[Texts, float]()
    for pair in (*pairs, *dev):
        link_by_position(pair)
    if not scorer:
        return
    step = 1 if scorer.model.names_are_source else -1

    def scored(options: Sequence[tuple[ListedPair, list[Link]]]) -> list[list[tuple[float, Link]]]:
        texts = [[_texts(pair, link) for link in links] for pair, links in options]
        new = list({both: None for row in texts for both in row if both not in scores})
        for done, some in enumerate(batched(new, _SCORED_AT_ONCE)):
            work.report("Aligning words", done * _SCORED_AT_ONCE / len(new))
            scores.update(
                zip(
                    some,
                    scorer.scores(*list(zip(*some, strict=True))[::step]).tolist(),
                    strict=True,
                )
            )
        return [
            [(scores[both], link) for both, link in zip(row, links, strict=True)]
            for row, (_, links) in zip(texts, options, strict=True)
        ]

    several = [pair for pair in (*pairs, *dev) if len(pair.words) + len(pair.tokens) > 2]
    doubtful = []
    for pair, found in zip(several, scored([(pair, pair.links) for pair in several]), strict=True):
        if len(pair.words) != len(pair.tokens) or any(score < _SURE for score, _ in found):
            pair.links = []
            doubtful += [pair] * (max(len(pair.words), len(pair.tokens)) <= _MOST_WORDS)
    for pair, found in zip(
        doubtful, scored([(pair, list(_options(pair))) for pair in doubtful]), strict=True
    ):
        pair.links = _chosen(pair, found)
