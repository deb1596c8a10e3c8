"""Spelling to phonemes, phonemes to legal pinyin, and pinyin to characters."""

from collections.abc import Callable, Sequence

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Ints, offsets
from onoma.decoder.block_model import Beam, BlockDecoder, BlockModel
from onoma.decoder.pool import Pool
from onoma.phonemes.maxent import MaxEnt, MaxEntSearch
from onoma.phonemes.pronouncer import Pronouncer
from onoma.writing.alphabet import Alphabet
from onoma.writing.syllables import basic_symbols, initial_and_final

FEATURES = ("pinyin", "letters", "character_choice", "length")
# Eq. 1 is the plain product of the two models; pinyin to characters has one model only.
_CHANNEL_WEIGHTS = {"channel": 1.0, "letters": 1.0, "segmentations": 0.0}
_CHARACTER_WEIGHTS = {"length": 0.0, "letters": 1.0, "segmentations": 0.0}
_CHARACTER_BEAM = Beam(size=4, breadth=8)
_BATCH = 64


@holder
class PhonemeModel:
    """`characters` spells syllables. There is a `direct` model or a source-`channel` one."""

    pronouncer: Pronouncer
    split_finals: bool
    characters: BlockModel
    direct: MaxEnt | None = None
    channel: BlockModel | None = None


class Pinyin:
    """The syllables of an alphabet of characters, and the symbols that they are made of."""

    def __init__(self, target: Alphabet, split_finals: bool) -> None:
        self.split: Callable[[str], tuple[str, ...]] = (
            basic_symbols if split_finals else initial_and_final
        )
        self.syllables = Alphabet.coded(target.sounds)
        self.symbols = Alphabet.coded(s for syllable in target.sounds for s in self.split(syllable))
        self._of_symbols = {
            self.symbols.word_of(self.split(name)): code
            for code, name in zip(self.syllables.symbols, self.syllables.sounds, strict=True)
        }
        self._openers = {symbols[0] for symbols in self._of_symbols}

    def automaton(self) -> Ints:
        """Accepts runs of whole syllables, in the form that `word_automaton` has."""
        prefixes = sorted({text[:end] for text in self._of_symbols for end in range(len(text) + 1)})
        states = {prefix: state for state, prefix in enumerate(prefixes)}
        rows = []
        for prefix in prefixes:
            whole = prefix in self._of_symbols
            reached = (
                s if whole and s in self._openers else prefix + s for s in self.symbols.symbols
            )
            rows.append([*(states.get(text, -1) for text in reached), 0 if whole else -1])
        return np.array(rows, np.int32)

    def as_syllables(self, symbols: str) -> str:
        """A word of `symbols` that the automaton accepts, as a word of `syllables`."""
        cuts = [at for at, symbol in enumerate(symbols) if symbol in self._openers]
        return "".join(
            self._of_symbols[symbols[a:b]] for a, b in zip(cuts, [*cuts[1:], None], strict=True)
        )


class PhonemeDecoder:
    """Raises ValueError if the model's arrays do not agree."""

    names = FEATURES

    def __init__(self, model: PhonemeModel, target: Alphabet) -> None:
        self._pronouncer, self._pinyin = model.pronouncer, Pinyin(target, model.split_finals)
        phonemes, automaton = model.pronouncer.phonemes, self._pinyin.automaton()
        self._characters = BlockDecoder(model.characters, self._pinyin.syllables, target)
        self._search: MaxEntSearch | BlockDecoder
        if model.direct and len(model.direct.choices) == len(phonemes):
            self._search = MaxEntSearch(model.direct, automaton)
        elif model.channel:
            self._search = BlockDecoder(model.channel, phonemes, self._pinyin.symbols, automaton)
        else:
            raise ValueError("there is no model of pinyin")
        self.search(["qzx"], Beam())  # so that a damaged model fails here

    def _pinyin_of(self, spoken: Sequence[str], beam: Beam) -> tuple[Array, list[str], Array]:
        if isinstance(self._search, BlockDecoder):
            wide = Beam(4 * beam.size, 100, 30.0)
            pool = self._search.search(spoken, _CHANNEL_WEIGHTS, wide).pool
            return pool.owners, pool.texts, pool.scores(_CHANNEL_WEIGHTS)
        owners, symbols, scores = self._search.search(
            self._pronouncer.phonemes.encode(spoken), 2 * beam.size
        )
        return owners, self._pinyin.symbols.decode(symbols), scores

    def search(self, words: Sequence[str], beam: Beam) -> Pool:
        """The spellings of each word in characters."""
        spoken = self._pronouncer.pronounce(words)
        totals: dict[tuple[int, str], float] = {}
        for begin in range(0, len(words), _BATCH):
            owners, texts, scores = self._pinyin_of(spoken[begin : begin + _BATCH], beam)
            for owner, text, score in zip((owners + begin).tolist(), texts, scores, strict=True):
                totals[owner, text] = np.logaddexp(totals.get((owner, text), -np.inf), score)
        syllables = [self._pinyin.as_syllables(text) for _, text in totals]
        pool = self._characters.search(syllables, _CHARACTER_WEIGHTS, _CHARACTER_BEAM).pool
        letters, reading = pool.scores(_CHARACTER_WEIGHTS), pool.owners
        columns = (
            np.array(list(totals.values()))[reading],
            letters,
            letters - pool.log_totals(letters)[reading],
            pool.features[:, pool.names.index("length")],
        )
        owners = np.array([owner for owner, _ in totals], int)[reading]
        return Pool(
            offsets(np.bincount(owners, minlength=len(words))),
            pool.texts,
            FEATURES,
            np.column_stack(columns),
        )
