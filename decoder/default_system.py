"""The default system: the smallest blocks, with joint n-grams and context models."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from onoma.base.sequences import Array, Sequences, offsets
from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.segmentation import Segmentation, pieces_of
from onoma.blocks.table import BlockTable, CountedBlocks, distinct_blocks
from onoma.decoder.block_model import BlockModel, Stream, view_of
from onoma.decoder.context import ContextPlan, train_context
from onoma.decoder.ngram import estimate
from onoma.writing.alphabet import Alphabet

LETTER_ORDER = 5
_JOINT_ORDER = 6
_WIDTH = 128
_EPOCHS = 8
_BORROWED_PIECES = 12
_LONGEST_RUN = 3
_LEAST_UPDATES = 100_000
# The shares of a compact model's budget of n-grams that each stream may have.
_COMPACT_NGRAMS = {"blocks": 1.0, "sounds": 0.6, "letters": 0.14}
_COMPACT_REVERSE_NGRAMS = 0.3
_COMPACT_STEPS = 4
_MOST_COMPACT_UPDATES = 9_000_000  # letters; this keeps a build of the bundle within an hour


@dataclass(frozen=True)
class Paths:
    """A table of one-letter blocks, and the path through it of each pair in `rows`."""

    blocks: BlockTable
    paths: Sequences
    rows: Array

    @classmethod
    def of(cls, words: AlignedWords, cuts: Segmentation, rows: Array) -> "Paths":
        """The blocks of the pairs at `rows`; each letter also borrows those of its sound."""
        source = words.links.source
        letters = Sequences(np.arange(len(source.items), dtype=np.int32), source.starts).take(rows)
        pieces, piece_ids = pieces_of(words.links.target, cuts.sizes).take(letters.items).distinct()
        own = source.items[letters.items]
        lent_letters, lent_pieces = _borrowed(words.source, own, piece_ids)
        sources, targets, ids = distinct_blocks(
            Sequences.singles(np.concatenate([own, lent_letters])),
            pieces.take(np.concatenate([piece_ids, lent_pieces])),
        )
        ids = ids[: len(own)].astype(np.int32)
        unseen = np.bincount(ids, minlength=len(sources)) == 0
        scores = np.column_stack([targets.lengths, unseen]).astype(np.float32)
        return cls(BlockTable(sources, targets, scores), Sequences(ids, letters.starts), rows)

    def among(self, chosen: Array) -> "Paths":
        """Only the pairs for which `chosen` is true, over the same table."""
        kept = np.flatnonzero(chosen[self.rows])
        return Paths(self.blocks, self.paths.take(kept), self.rows[kept])


def runs_of_blocks(data: Paths, weights: Array, least_uses: int = 2) -> CountedBlocks:
    """Neighbouring blocks joined into longer ones, for decoders that see no context."""
    paths, blocks = data.paths, data.blocks
    written = blocks.target.take(paths.items)
    left = paths.starts[1:][paths.owners] - np.arange(len(paths.items))
    begins, sizes = np.nonzero(left[:, None] > np.arange(_LONGEST_RUN))
    first, last = written.starts[begins], written.starts[begins + sizes + 1]
    source, target, ids = distinct_blocks(
        Sequences.slices(blocks.source.items[paths.items], begins, sizes + 1),
        Sequences.slices(written.items, first, last - first),
    )
    counts = np.bincount(ids, weights[data.rows][paths.owners][begins]).astype(np.int32)
    kept = np.flatnonzero((counts >= least_uses) | (source.lengths == 1))
    return CountedBlocks(source.take(kept), target.take(kept), counts[kept])


def _borrowed(alphabet: Alphabet, letters: Array, pieces: Array) -> tuple[Array, Array]:
    """Every letter with each of the commonest pieces of its sound."""
    radix = int(pieces.max()) + 1
    keys = alphabet.sound_ids[letters].astype(np.int64) * radix + pieces
    kinds, counts = np.unique(keys, return_counts=True)
    kinds = kinds[np.lexsort((-counts, kinds // radix))]
    sizes = np.bincount(kinds // radix, minlength=len(alphabet.sound_names))
    sounds = alphabet.sound_ids
    lent = Sequences.slices(
        kinds % radix, offsets(sizes)[sounds], sizes.clip(max=_BORROWED_PIECES)[sounds]
    )
    return lent.owners, lent.items


def epochs_for(letters: int, usual: int) -> int:
    """`usual`, or more passes where the data are so few that they would give too few updates."""
    return int(np.clip(_LEAST_UPDATES // max(letters, 1), usual, 10 * usual))


def default_model(
    data: Paths,
    weights: Array,
    source: Alphabet,
    target: Alphabet,
    letter_order: int,
    seed: int,
    work: Work,
    most_ngrams: int | None = None,
) -> BlockModel:
    """Fit the n-gram and context models. `weights` has an entry for every pair, in use or not.

    With `most_ngrams`, the model is compact: it drops rare n-grams and rounds its networks further.
    """
    blocks, paths, weights = data.blocks, data.paths, weights[data.rows]
    compact = most_ngrams is not None

    def stream(name: str, view: str, order: int, reverse: bool = False) -> Stream:
        tokens = view_of(view, blocks, source, target)
        size = len(target) if view == "letters" else int(tokens.items.max()) + 1
        words = tokens.joined(paths)
        words = words.reversed() if reverse else words
        work.report(f"Counting n-grams: {name}", 1)
        share = _COMPACT_REVERSE_NGRAMS if reverse else _COMPACT_NGRAMS[view]
        model = estimate(words, size, order, weights, most_ngrams and int(share * most_ngrams))
        if compact:
            model = model.rounded(_COMPACT_STEPS)
        elif view != "letters":
            model = model.rounded()
        return Stream(name, view, reverse, model)

    epochs = epochs_for(len(paths.items), _EPOCHS)
    if compact:
        affordable = _MOST_COMPACT_UPDATES // int(paths.lengths @ weights)
        epochs = min(epochs, max(affordable, _EPOCHS // 2))
    plans = [
        ContextPlan("Learning contexts, left to right", False, 0.2, _WIDTH, epochs, compact),
        ContextPlan("Learning contexts, right to left", True, 0.0, _WIDTH, epochs, compact),
    ]
    # Characters are too many to foretell each other, so they go by sound, with a second model
    # from the right that knows the characters.
    by_sound = source.script.logographic or target.script.logographic
    tasks = [
        partial(stream, "joint", "sounds" if by_sound else "blocks", _JOINT_ORDER),
        partial(stream, "letters", "letters", letter_order),
        *[partial(stream, "joint_reverse", "blocks", _JOINT_ORDER, True)] * by_sound,
    ]
    learn = partial(
        train_context, paths=paths, weights=weights, blocks=blocks, seed=seed, work=work
    )
    contexts = work.together([partial(learn, plan, source=source, target=target) for plan in plans])
    return BlockModel(blocks, ["length", "borrowed"], work.together(tasks), contexts)
