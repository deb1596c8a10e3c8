"""Blocks by coherence, or by the log-linear model of Zhao et al., sections 4.1 to 4.4."""

from dataclasses import dataclass

import numpy as np

from onoma.base.sequences import Array, Floats, Ints, Sequences
from onoma.base.work import Work
from onoma.blocks._extraction import BlockLoops
from onoma.blocks.alignment import Aligner, Links
from onoma.blocks.hmm import normalised

FEATURES = (
    "source fertility",
    "source distortion",
    "source lexical",
    "target fertility",
    "target distortion",
    "target lexical",
    "links",
)
LONGEST_SOURCE = 5
# Eq. 6 stops at 3, but one Chinese character stands for up to six letters.
_MOST_FERTILE = 6
_FIRST_WEIGHTS = np.array([0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 5.0])
_GOLD_PAIRS = 300


@dataclass(frozen=True)
class LetterTables:
    """What the block features read. `source_lexicon[e, f]` is P(f | e)."""

    source_lexicon: Floats
    target_lexicon: Floats
    source_fertility: Floats
    target_fertility: Floats

    @classmethod
    def of(cls, aligner: Aligner, links: Links) -> "LetterTables":
        """The aligner's lexicons, and fertilities read off the links."""
        source_lexicon = aligner.source_given_target.lexicon
        target_lexicon = aligner.target_given_source.lexicon
        return cls(
            source_lexicon,
            target_lexicon,
            _fertilities(links.source, links.ends[0], source_lexicon.shape[1]),
            _fertilities(links.target, links.ends[1], target_lexicon.shape[1]),
        )


def _fertilities(words: Sequences, linked: Array, letter_count: int) -> Floats:
    fertility = np.bincount(linked, minlength=len(words.items)).clip(max=_MOST_FERTILE)
    counts = np.full((letter_count, _MOST_FERTILE + 1), 0.01)
    np.add.at(counts, (words.items, fertility), 1)
    return normalised(counts)


def best_agreed(links: Links, agreement: Array) -> Links:
    """Stand-in gold links: those of the pairs on which the two directions agree best."""
    chosen = np.lexsort((-links.source.lengths.clip(max=7), -agreement))[:_GOLD_PAIRS]
    positions = [[(j, i) for j, i in np.argwhere(links.grid(pair))] for pair in chosen]
    return Links.given(links.source.take(chosen), links.target.take(chosen), positions)


def _spans(length: int, longest: int) -> Array:
    begin, end = np.triu_indices(length + 1, 1)
    return np.column_stack([begin, end])[end - begin <= longest]


def tune_block_weights(gold: Links, found: Links, tables: LetterTables) -> tuple[Floats, float]:
    """Downhill simplex for the F-measure against the coherent blocks of `gold` (section 4.3).

    `found` holds the aligner's own links for the same pairs, which the seventh feature reads.
    """
    from scipy.optimize import minimize

    gold_loops, loops = BlockLoops(gold, tables), BlockLoops(found, tables)
    features, right, sizes, gold_count = [], [], [], 0
    for pair in range(min(len(gold.source), _GOLD_PAIRS)):
        coherent = gold_loops.extract(pair, pair + 1, LONGEST_SOURCE, widen=False)[:, 1:]
        gold_count += len(coherent)
        sources = _spans(len(gold.source[pair]), LONGEST_SOURCE)
        targets = _spans(len(gold.target[pair]), 3 * LONGEST_SOURCE)
        spans = np.hstack([sources.repeat(len(targets), 0), np.tile(targets, (len(sources), 1))])
        features.append(loops.features(pair, spans.astype(np.int32)))
        right.append((spans[:, None] == coherent).all(axis=2).any(axis=1))
        sizes += [len(targets)] * len(sources)
    table, is_gold = np.vstack(features), np.flatnonzero(np.concatenate(right))
    starts = np.cumsum([0, *sizes[:-1]])
    group = np.searchsorted(starts, is_gold, side="right") - 1

    def loss(weights: Array) -> float:
        scores = table @ weights
        hits = (scores[is_gold] >= np.maximum.reduceat(scores, starts)[group]).sum()
        return float(-2 * hits / (len(sizes) + gold_count))

    simplex = np.vstack([_FIRST_WEIGHTS, _FIRST_WEIGHTS * (1 + 1.5 * np.eye(len(FEATURES)))])
    options = {"initial_simplex": simplex, "maxfev": 400, "fatol": 1e-4, "xatol": 1e-2}
    result = minimize(loss, _FIRST_WEIGHTS, method="Nelder-Mead", options=options)
    return result.x, -float(result.fun)


def extract_blocks(
    links: Links, tables: LetterTables, weights: Floats | None, seed: int, work: Work
) -> Ints:
    """Rows of (pair, j0, j1, i0, i1): by hill-climbing, or with no weights the coherent blocks."""
    loops = BlockLoops(links, tables)
    steps = work.steps("Extracting blocks", len(links.source))
    return np.vstack([loops.extract(a, b, LONGEST_SOURCE, weights, seed) for a, b in steps])
