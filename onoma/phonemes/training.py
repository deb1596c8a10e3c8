"""The three systems of Gao et al., Table 2."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from onoma.base.errors import TrainingError
from onoma.base.sequences import Array, Sequences
from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.segmentation import pieces_of, sizes_from_links
from onoma.blocks.table import BlockTable, distinct_blocks
from onoma.decoder.block_model import BlockModel, Stream
from onoma.decoder.ngram import estimate
from onoma.phonemes.chunks import align_chunks
from onoma.phonemes.decoding import PhonemeModel, Pinyin
from onoma.phonemes.maxent import train_maxent
from onoma.phonemes.pronouncer_training import train_pronouncer
from onoma.writing.alphabet import Alphabet
from onoma.writing.han import HAN
from onoma.writing.latin import LATIN
from onoma.writing.script import Script

SYSTEMS = ("phoneme", "phoneme-direct", "phoneme-channel")
CHARACTER_ORDER = 4
FIRST_WEIGHTS = {"pinyin": 1.0, "letters": 0.0, "character_choice": 1.0, "length": 0.0}
_PINYIN_ORDER = 3
# Among many pairs, a unit that a phoneme took only once is nearly always a fault in alignment.
_LEAST_PAIRS_TO_PRUNE = 5000


def check_scripts(source: Script, target: Script) -> None:
    """Refuse pairs that are not English and Chinese."""
    if source is not LATIN or target is not HAN:
        raise TrainingError(
            "the phoneme systems map English sounds to pinyin, so they need pairs from Latin "
            f"letters to Chinese characters; these go from {source.name} to {target.name}"
        )


class Trainer:
    """Pronounces and aligns the pairs once; `usable` marks those that could be aligned."""

    def __init__(
        self, pairs: Sequence[tuple[str, str]], target: Alphabet, system: str, seed: int, work: Work
    ) -> None:
        self._system, self._target, self._work = system, target, work
        self._characters = target.encode([characters for _, characters in pairs])
        self._pronouncer = train_pronouncer(len(pairs), seed, work)
        self._pinyin = pinyin = Pinyin(target, split_finals=system == "phoneme")
        phonemes = self._pronouncer.phonemes
        spoken: list[str] = []
        for begin, end in work.steps("Pronouncing the names", len(pairs)):
            spoken += self._pronouncer.pronounce([word for word, _ in pairs[begin:end]])
        symbols = [
            [s for sound in target.sounds_of(text) for s in pinyin.split(sound)]
            for _, text in pairs
        ]
        if system == "phoneme":
            units = align_chunks(
                list(zip(map(phonemes.sounds_of, spoken), symbols, strict=True)), work
            )
            rows = [row for row, found in enumerate(units) if found]
            pieces = pinyin.symbols.encode(
                [pinyin.symbols.word_of(u) for u in chain.from_iterable(filter(None, units))]
            )
        else:
            rows = [row for row, word in enumerate(spoken) if word]
            coded = [(spoken[row], pinyin.symbols.word_of(symbols[row])) for row in rows]
            links = AlignedWords.train(
                coded, phonemes, pinyin.symbols, work, with_classes=False
            ).links
            pieces = pieces_of(
                links.target, sizes_from_links(links.source, links.target, links.ends)
            )
        if not rows:
            raise TrainingError("no usable pair: no name's sounds could be aligned with its pinyin")
        self._words, self._pieces, self._rows = (
            phonemes.encode([spoken[row] for row in rows]),
            pieces,
            np.array(rows),
        )
        ids = distinct_blocks(Sequences.singles(self._words.items), pieces)[2]
        odd = np.bincount(self._words.owners, np.bincount(ids)[ids] == 1) * (
            len(rows) >= _LEAST_PAIRS_TO_PRUNE
        )
        self.usable = np.isin(np.arange(len(pairs)), self._rows[odd == 0])

    def _channel(self, words: Sequences, pieces: Sequences, weights: Array) -> BlockModel:
        """Eq. 1: p(phoneme | pinyin unit), and a trigram of pinyin symbols."""
        sources, targets, ids = distinct_blocks(Sequences.singles(words.items), pieces)
        counts, unit = np.bincount(ids, weights[words.owners]), targets.distinct()[1]
        scores = np.log(counts / np.bincount(unit, counts)[unit]).astype(np.float32)
        spelt = Sequences(pieces.items, pieces.starts[words.starts])
        trigram = estimate(spelt, len(self._pinyin.symbols), _PINYIN_ORDER, weights)
        table = BlockTable(sources, targets, scores[:, None])
        return BlockModel(table, ["channel"], [Stream("letters", "letters", False, trigram)], [])

    def _character_model(self, weights: Array, order: int) -> BlockModel:
        """Each character as a block of its syllable, chosen by an n-gram of the training names."""
        target, rows = self._target, np.flatnonzero(weights)
        uses = np.bincount(self._characters.items, minlength=len(target))
        characters = np.lexsort((-uses, target.sound_ids))  # the search tries the first few
        sources, targets = (
            Sequences.singles(target.sound_ids[characters]),
            Sequences.singles(characters),
        )
        ngram = estimate(self._characters.take(rows), len(target), order, weights[rows])
        table = BlockTable(sources, targets, np.ones((len(target), 1), np.float32))
        return BlockModel(table, ["length"], [Stream("letters", "letters", False, ngram)], [])

    def fit(self, weights: Array, character_order: int) -> PhonemeModel:
        """A model of the pairs that have a weight."""
        kept = np.flatnonzero(weights[self._rows])
        words, times = self._words.take(kept), weights[self._rows[kept]]
        pieces = self._pieces.take(np.flatnonzero(np.isin(self._words.owners, kept)))
        shared = (
            self._pronouncer,
            self._system == "phoneme",
            self._character_model(weights, character_order),
        )
        if self._system == "phoneme-channel":
            return PhonemeModel(*shared, channel=self._channel(words, pieces, times))
        return PhonemeModel(
            *shared,
            direct=train_maxent(words, pieces, times, len(self._pronouncer.phonemes), self._work),
        )
