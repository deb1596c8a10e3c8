"""The candidates of words, with every feature that a model has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from onoma.decoder import neural
from onoma.decoder.block_model import Beam, BlockDecoder, BlockModel
from onoma.decoder.pool import Pool
from onoma.formats.count_index import LEVELS_PER_NAT, CountIndex
from onoma.formats.moses_formats import letter_token
from onoma.phonemes.decoding import PhonemeDecoder, PhonemeModel
from onoma.spelling import counts
from onoma.spelling.own_names import OwnNames
from onoma.writing.alphabet import Alphabet
from onoma.writing.reading import NameReader

# How much a listed word's log frequency counts while the search is still writing it.
_FUTURE_WEIGHT = 0.15


@dataclass(frozen=True)
class WordModel:
    """The part of a model that decoding reads. It has blocks or phonemes.

    `readable` holds the source letters that it can spell, the commonest first.
    """

    source: Alphabet
    target: Alphabet
    readable: str
    blocks: BlockModel | None = None
    phonemes: PhonemeModel | None = None
    own_names: OwnNames | None = None

    def letter_arpa(self) -> str:
        """The letter model as ARPA text."""
        blocks = self.phonemes.characters if self.phonemes else self.blocks
        models = {stream.view: stream.model for stream in (blocks.streams if blocks else [])}
        return (
            "\n".join(models["letters"].arpa(list(map(letter_token, self.target.symbols)))) + "\n"
        )


class WordSearch:
    """Raises ValueError if the parts do not fit each other."""

    def __init__(self, speller: WordModel, network: neural.NeuralModel | None = None) -> None:
        self.speller = speller
        self.reader = NameReader(speller.source, speller.target.script, speller.readable)
        self._scorer = None
        self._decoder: BlockDecoder | PhonemeDecoder
        if speller.blocks:
            self._decoder = BlockDecoder(speller.blocks, speller.source, speller.target)
            if network:
                self._scorer = neural.NeuralScorer(
                    network, speller.blocks.blocks, len(speller.source)
                )
        elif speller.phonemes:
            self._decoder = PhonemeDecoder(speller.phonemes, speller.target)
        else:
            raise ValueError("there is nothing to spell with")
        self.searched_features = self._decoder.names
        self.features = (*self._decoder.names, *(neural.FEATURES if self._scorer else ()))

    def pool(
        self,
        words: Sequence[str],
        weights: Mapping[str, float],
        beam: Beam,
        index: CountIndex | None = None,
    ) -> Pool:
        """Search normalised words under `weights`; with `index`, among its listed words too."""
        words = [self.reader.letters(word) for word in words]
        if isinstance(self._decoder, PhonemeDecoder):
            pool, hashes = self._decoder.search(words, beam), None
        else:
            prefixes = index.prefixes if index else None
            found = self._decoder.search(
                words, weights, beam, prefixes, _FUTURE_WEIGHT / LEVELS_PER_NAT
            )
            pool, hashes = found.pool, found.hashes
            if self._scorer:
                encoded = self.speller.source.encode(words)
                pool = pool.with_features(self._scorer.features(encoded, pool.owners, found.paths))
        return (
            pool.with_features(counts.word_features(index, pool.texts, hashes)) if index else pool
        )
