"""How well a name fits a spelling: P(sounds | name), from a context network that sees the name."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from onoma.base.errors import ModelError
from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Ints, Sequences, check_ids
from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.table import BlockTable
from onoma.decoder._kernel import ContextNetwork, NgramScorer
from onoma.decoder.context import ContextModel, ContextPlan, train_context
from onoma.decoder.default_system import Paths, epochs_for
from onoma.decoder.ngram import NgramModel, estimate
from onoma.matching.lattice import NEVER, NO_MATCH_TYPES, Lattice, Spans, UnitTable
from onoma.matching.sounds import SoundCode
from onoma.stores.model_file import ModelFile
from onoma.writing.alphabet import Alphabet, default_sound
from onoma.writing.normalise import source_form
from onoma.writing.registry import script_of

_LONGEST_PIECE = 4
_WIDTH = 64
_EPOCHS = 4
_SOUND_ORDER = 3
# Logs. Real text spells more freely than a name list, so nothing is impossible: a letter may take
# any piece that it ever had, any one sound, or none, and a sound may have no letter.
_LEAST_LISTED = -7.0
_OUT_OF_CONTEXT = -3.0
_ANY_SOUND = -11.0
_LEFT_OUT = -7.0
_ADDED = -9.0
_JOINT = -4.0
_UNSEEN_CHARACTER = 0.1
_USUAL_SHARE = 5e-4


@holder
class PairModel:
    """`names` is the side that the network reads: the one with capitals, where there is one.

    `uses` counts each block. `character_uses` counts Chinese characters, in the order of the
    readings of `spellings`. `sounds` is an n-gram of all training spellings.
    """

    names_are_source: bool
    names: SoundCode
    spellings: SoundCode
    blocks: BlockTable
    uses: Ints
    network: ContextModel
    sounds: NgramModel
    character_uses: Ints


def _has_capitals(alphabet: Alphabet) -> bool:
    own = "".join(s for s in alphabet.symbols if script_of(s) is alphabet.script)
    return own != own.upper()


def names_are_source(source: Alphabet, target: Alphabet) -> bool:
    """Whether names are looked for in the source. Latin is best, then a script with capitals."""
    source_rank, target_rank = (
        (side.script.international, _has_capitals(side)) for side in (source, target)
    )
    return source_rank >= target_rank


def train_pair_model(
    pairs: Sequence[tuple[str, str]],
    letters: Alphabet,
    other: Alphabet,
    from_source: bool,
    seed: int,
    work: Work,
) -> PairModel | None:
    """Learn from (name, spelling) pairs; None if no pair has sounds that can be aligned."""
    codes = SoundCode.of(letters), SoundCode.of(other)
    sides = [
        code.alphabet.decode(code.names([pair[k] for pair in pairs])[0])
        for k, code in enumerate(codes)
    ]
    coded = [pair for pair in zip(*sides, strict=True) if all(pair)]
    if not coded:
        return None
    source, target = (code.alphabet for code in codes)
    words = AlignedWords.train(coded, source, target, work, with_classes=False)
    cuts = words.segmented(work)
    if not cuts.aligned.any():
        return None
    data = Paths.of(words, cuts, np.flatnonzero(cuts.aligned))
    plan = ContextPlan(
        "Learning to score pairs", False, 1.0, _WIDTH, epochs_for(len(data.paths.items), _EPOCHS)
    )
    network = train_context(
        plan, data.paths, np.ones(len(data.paths), int), data.blocks, source, target, seed, work
    )
    characters = Counter("".join(spelling for _, spelling in pairs))
    return PairModel(
        from_source,
        *codes,
        data.blocks,
        np.bincount(data.paths.items, minlength=len(data.blocks)).astype(np.int32),
        network,
        estimate(words.links.target, len(target), _SOUND_ORDER).rounded(),
        np.array([characters[character] for character in codes[1].readings], np.int32),
    )


def _keys(items: Array, radix: int) -> Array:
    """[at, k]: the k + 1 items from `at` as one number, or -1 past the end."""
    keys = np.full((len(items), _LONGEST_PIECE), -1)
    key = np.zeros(len(items), np.int64)
    for k in range(min(_LONGEST_PIECE, len(items))):
        key = key[: len(items) - k] * radix + items[k:] + 1
        keys[: len(key), k] = key
    return keys


class PairScorer:
    """Raises ValueError if the model's arrays do not agree."""

    @classmethod
    def of(cls, file: ModelFile) -> "PairScorer":
        """The scorer of a model, made once."""
        if "pairs" not in file.part_names:
            raise ModelError(f"{file.name} was trained on too few pairs to score a pair")
        return file.derived(cls, lambda: cls(file.part("pairs", PairModel)))

    def __init__(self, model: PairModel) -> None:
        self.model, blocks, code = model, model.blocks, model.spellings
        self._network = ContextNetwork(model.network, blocks, model.names.alphabet, code.alphabet)
        self._sounds = NgramScorer(model.sounds)
        self.log_prior(code.names([""])[0])
        check_ids(model.uses, 2**31, len(blocks))
        self._radix = code.barrier + 2
        lengths = blocks.target.lengths
        short = np.flatnonzero((lengths > 0) & (lengths <= _LONGEST_PIECE))
        keys = np.zeros(len(blocks), np.int64)
        keys[short] = _keys(blocks.target.items, self._radix)[
            blocks.target.starts[short], lengths[short] - 1
        ]
        # Piece 0 is empty, piece k + 1 is sound k, and longer pieces follow.
        self._piece_keys = np.union1d(keys, np.arange(self._radix))
        self._usable = lengths <= _LONGEST_PIECE
        self._piece_of_block = np.searchsorted(self._piece_keys, keys).astype(np.int32)
        self._backoffs, self._insertions = self._smoothing()
        self.character_score, self.rarity = cache(self._character_score), cache(self._rarity)
        self._uses = dict(zip(code.readings, model.character_uses.tolist(), strict=True))
        self._usual_uses = 1 + _USUAL_SHARE * float(np.abs(model.character_uses).sum(dtype=float))
        self._syllable_uses: Counter[str] = Counter()
        for character, uses in self._uses.items():
            self._syllable_uses[code.readings[character]] += abs(uses)

    def _smoothing(self) -> tuple[Floats, Floats]:
        model, code, letters = self.model, self.model.spellings, self.model.blocks.source.items
        backoffs = np.full((len(model.names.alphabet), len(self._piece_keys)), NEVER, np.float32)
        backoffs[:, 0], backoffs[:, 1 : code.unknown + 2] = _LEFT_OUT, _ANY_SOUND
        shares = (
            np.log((model.uses + 1e-3) / (np.bincount(letters, model.uses) + 1)[letters])
            + _OUT_OF_CONTEXT
        )
        np.maximum.at(
            backoffs,
            (letters[self._usable], self._piece_of_block[self._usable]),
            shares[self._usable],
        )
        insertions = np.full(len(self._piece_keys), NEVER, np.float32)
        insertions[1 : code.unknown + 2], insertions[code.joint + 1] = _ADDED, _JOINT
        return backoffs, insertions

    def lattice(self, names: Sequence[str]) -> tuple[Lattice, Ints]:
        """A lattice for `names` in which each letter is a unit, and their lengths in sounds."""
        letters, word_starts = self.model.names.names(names)
        blocks, scores = self._network.distributions(
            Sequences(letters.items, word_starts), _LEAST_LISTED
        )
        usable = self._usable[blocks.items]
        table = UnitTable(
            blocks.where(usable).mapped(self._piece_of_block),
            scores[usable],
            letters.items,
            np.arange(len(self._piece_keys), dtype=np.int32),
            self._backoffs,
            self._insertions,
            NO_MATCH_TYPES,
        )
        units = np.arange(len(letters.items), dtype=np.int32)[:, None]
        return Lattice(table, Spans(units, letters.starts)), letters.lengths

    def piece_shares(self) -> tuple[Floats, Sequences]:
        """Letters by pieces, the log probability with no context; and each piece's sounds."""
        digits = self._piece_keys[:, None] // self._radix ** np.arange(_LONGEST_PIECE)[::-1]
        sounds = Sequences.of(
            [[d - 1 for d in row if d] for row in (digits % self._radix).tolist()]
        )
        return self._backoffs - _OUT_OF_CONTEXT, sounds

    def likely_pieces(self, name: str, floor: float) -> tuple[Sequences, Floats]:
        """For each letter of a name, the pieces above `floor` in its context, and their logs."""
        blocks, scores = self._network.distributions(self.model.names.names([name])[0], floor)
        usable = self._usable[blocks.items]
        return blocks.where(usable).mapped(self._piece_of_block), scores[usable]

    def pieces(self, sounds: Sequences) -> Spans:
        """The pieces that start at each sound."""
        keys = _keys(sounds.items, self._radix)
        ids = np.searchsorted(self._piece_keys, keys).clip(max=len(self._piece_keys) - 1)
        return Spans(
            np.where(self._piece_keys[ids] == keys, ids, -1).astype(np.int32), sounds.starts
        )

    def log_prior(self, sounds: Sequences) -> Floats:
        """How likely each spelling's sounds are for a name that is not known."""
        return self._sounds.score(sounds)

    def _character_score(self, character: str) -> float:
        """Log P(character | its sound) in names. Only Chinese has a choice."""
        letter = source_form(character)[:1]
        script = self.model.spellings.script
        if not script.logographic or not letter or script_of(letter) is not script:
            return 0.0
        syllable = self.model.spellings.readings.get(letter) or default_sound(letter)
        uses = max(self._uses.get(letter, 0), _UNSEEN_CHARACTER)
        return float(np.log(uses / (self._syllable_uses[syllable] + 1)))

    def _rarity(self, character: str) -> float:
        """0 for a character that names often use, and higher the fewer do. For Chinese only."""
        if not self.model.spellings.script.logographic:
            return 0.0
        uses = max(self._uses.get(source_form(character), 0), 0)
        return max(-math.log((uses + 1) / self._usual_uses), 0)

    def scores(self, names: Sequence[str], spellings: Sequence[str]) -> Array:
        """For each pair, the log ratio of the spelling's chance for that name to its prior."""
        sounds = self.model.spellings.names(spellings)[0]
        lattice, lengths = self.lattice(names)
        fits = lattice.scores(
            self.pieces(sounds), np.arange(len(names)), sounds.starts[:-1], sounds.starts[1:]
        )
        return np.where(
            (lengths > 0) & (sounds.lengths > 0), fits - self.log_prior(sounds), -np.inf
        )
