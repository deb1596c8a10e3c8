"""The candidates of words, with every feature that a model has."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace

import numpy as np

from onoma.base.hashed import HashedCounts, hash_keys, pair_hashes
from onoma.base.holders import holder
from onoma.base.sequences import Array
from onoma.decoder import neural
from onoma.decoder.block_model import Beam, BlockDecoder, BlockModel
from onoma.decoder.pool import Pool
from onoma.formats.moses_formats import letter_token
from onoma.names.style import Style
from onoma.phonemes.decoding import PhonemeDecoder, PhonemeModel
from onoma.spelling.balance import UNACCOUNTED, Balance
from onoma.spelling.counts import Counts
from onoma.spelling.format_1 import OwnNameGate
from onoma.stores.lexicon import Lexicon
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.writing.alphabet import Alphabet
from onoma.writing.letters import KnownLetters
from onoma.writing.well_formed import word_automaton

PAIR_WEIGHTS = {"pair_listed": 1.0, "pair_count": 0.5}  # where tuning starts
_MOST_UNACCOUNTED = 1.25  # with the slack, nearly two consonants: Renault stays within it


@holder
class WordModel:
    """The part of a model that decoding reads. It has blocks or phonemes.

    `readable` holds the source letters that it can spell, the commonest first.
    """

    source: Alphabet
    target: Alphabet
    readable: str
    blocks: BlockModel | None = None
    phonemes: PhonemeModel | None = None
    own_names: OwnNameGate | None = None  # only in format 1
    style: Style = field(default_factory=Style)
    balance: Balance | None = None
    pair_uses: HashedCounts | None = None  # of each word with each spelling, by `pair_hashes`

    def tables(self) -> dict[str, Array]:
        """For a `WordSearch`, which otherwise builds them."""
        return self.blocks.tables() if self.blocks else {}

    def letter_arpa(self) -> str:
        """The letter model as ARPA text."""
        blocks = self.phonemes.characters if self.phonemes else self.blocks
        models = {stream.view: stream.model for stream in (blocks.streams if blocks else [])}
        return (
            "\n".join(models["letters"].arpa(list(map(letter_token, self.target.symbols)))) + "\n"
        )


def _only_for_faithful(
    counted: Mapping[str, Array],
    gaps: Array,
    pool: Pool,
    weights: Mapping[str, float],
    counts: Counts,
) -> dict[str, Array]:
    """The floor: counts say nothing of a spelling much less faithful than the letters' own."""
    if not counted or not pool.texts:
        return dict(counted)
    bests = pool.ranking(pool.scores(weights))[pool.starts[pool.owners]]
    faithful = gaps < gaps[bests] + _MOST_UNACCOUNTED
    if isinstance(counts.prior, Lexicon):  # it lists Shahdad, which is not Shahdadi
        owns = map(pool.texts.__getitem__, bests.tolist())
        faithful &= [a == b or not a.startswith(b) for a, b in zip(owns, pool.texts, strict=True)]
    return {name: column * faithful for name, column in counted.items()}


class WordSearch:
    """Raises ValueError if the parts do not fit each other."""

    def __init__(
        self,
        speller: WordModel,
        network: neural.NeuralModel | None = None,
        letter_lm: KenlmModel | None = None,
        tables: Mapping[str, Array] | None = None,
    ) -> None:
        self.speller = replace(speller, blocks=None)  # the decoder has its own form of those
        self._letter_lm = letter_lm
        self.letters = KnownLetters(speller.source, speller.readable)
        self._scorer = None
        self._decoder: BlockDecoder | PhonemeDecoder
        if speller.blocks:
            automaton = word_automaton(speller.target, speller.style.strict)
            self._decoder = BlockDecoder(
                speller.blocks, speller.source, speller.target, automaton, tables
            )
            if network:
                self._scorer = neural.NeuralScorer(
                    network, speller.blocks.blocks, len(speller.source)
                )
        elif speller.phonemes:
            self._decoder = PhonemeDecoder(speller.phonemes, speller.target)
        else:
            raise ValueError("there is nothing to spell with")
        self.searched_features = self._decoder.names
        self.features = self._decoder.names
        if speller.balance:
            self.features += (UNACCOUNTED,)
        if speller.pair_uses:
            self.features += tuple(PAIR_WEIGHTS)
        if self._scorer:
            self.features += neural.FEATURES

    def pool(
        self, words: Sequence[str], weights: Mapping[str, float], beam: Beam, counts: Counts
    ) -> Pool:
        """Search normalised words under `weights`."""
        words, found = list(map(self.letters.of, words)), None
        if isinstance(self._decoder, PhonemeDecoder):
            pool = self._decoder.search(words, beam)
        else:
            lists = counts.lists(self.speller.target.script)
            pool = (found := self._decoder.search(words, weights, beam, lists)).pool
        if self._letter_lm:
            scores = [self._letter_lm.score(map(letter_token, text)) for text in pool.texts]
            pool.features[:, pool.names.index("letters")] = np.array(scores)
        columns = counts.features(pool.texts, found.hashes if found else None) if counts else {}
        if self.speller.balance:
            gaps = self.speller.balance.unaccounted(words, pool.texts, pool.owners)
            columns = {UNACCOUNTED: gaps} | _only_for_faithful(columns, gaps, pool, weights, counts)
        if self.speller.pair_uses and found:
            hashes = pair_hashes(hash_keys(words)[pool.owners], found.hashes)
            uses = self.speller.pair_uses.counts_of_hashes(hashes)
            columns |= {"pair_listed": uses > 0, "pair_count": np.log(uses.clip(1))}
        if columns:
            pool = pool.with_features(columns)
        if self._scorer and found:
            rough = pool.scores(counts.first_weights(weights) if counts else weights)
            rows = neural.contenders(pool, rough)
            wanted, owners = np.unique(pool.owners[rows], return_inverse=True)
            encoded = self.speller.source.encode(words).take(wanted)
            scored = self._scorer.features(encoded, owners, found.paths.take(rows))
            pool = pool.with_features(neural.completed(pool, rows, scored))
        return pool
