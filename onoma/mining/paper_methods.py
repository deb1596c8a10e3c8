"""The three papers' ways to find a given name in a sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from onoma.base.sequences import Array, Sequences, best_of_each, offsets
from onoma.matching.lattice import Lattice
from onoma.matching.sounds import per_character
from onoma.mining.found import MinedPair, Sentence
from onoma.mining.paper_units import PaperModels, Text, english_letters
from onoma.toolkit_wrappers import word_frequencies
from onoma.writing.normalise import source_form

METHODS = ("lin", "lee", "jin")
# R2's characters: those with less than this share of all characters in the training names,
# or with a small part of their share as words of ordinary text.
_RARE_SHARE, _OF_ORDINARY_USE = 3e-5, 0.02
# The log probability of an initial or a final outside the name. Were it that of one inside, as in
# Lee and Chang, nothing would keep a name's matches together, and they would scatter.
_OUTSIDE = -3.5


@dataclass(frozen=True)
class OptionalSteps:
    """Which of a method's optional steps to take: Lee's rule R2, and Jin's two ideas."""

    trim: bool = True
    window: bool = True
    tokenizer: bool = True


class PaperSearch:
    """One method on the shared lattice. Raises ValueError if the model's arrays do not agree."""

    def __init__(self, models: PaperModels, method: str, steps: OptionalSteps) -> None:
        self._inventory, self._table = (
            (models.lin_inventory, models.lin)
            if method == "lin"
            else (models.lee_inventory, models.lee)
        )
        self._uses = models.character_uses
        self._trim, self._all_uses = method == "lee" and steps.trim, sum(self._uses.values())
        self._window, self._tokenizer = (
            method == "jin" and steps.window,
            method == "jin" and steps.tokenizer,
        )
        Lattice(self._table, self._inventory.names([]))
        if (len(self._inventory.units), len(self._inventory.pieces)) != (
            len(self._table.pieces),
            len(self._table.insertions),
        ):
            raise ValueError("the units do not fit their table")

    def _uses_of(self, character: str) -> int:
        return self._uses.get(source_form(character), 0)

    def _is_rare(self, character: str) -> bool:
        ordinary = word_frequencies.frequency_table("zh").get(source_form(character), 0)
        return (
            self._uses_of(character) < (_RARE_SHARE + _OF_ORDINARY_USE * ordinary) * self._all_uses
        )

    def _parts(self, text: str, starts: Array) -> tuple[Array, Array]:
        """Whole sentences, or what the tokenizer leaves between characters that no name uses."""
        if not self._tokenizer:
            return starts[:-1], starts[1:] - 1
        characters, places = per_character(text)
        used = np.array([self._uses_of(c) > 0 and c.isalpha() for c in characters], int)[places]
        changes = np.diff(used, prepend=0)
        return np.flatnonzero(changes > 0), np.flatnonzero(changes < 0)

    def _ranges(
        self, lattice: Lattice, text: Text, names: Array, begins: Array, ends: Array, lengths: Array
    ) -> tuple[Array, ...]:
        """The name, the characters and the score of every range to choose among."""
        pieces, firsts = text
        if not self._inventory.romanised:
            return names, begins, ends, lattice.scores(pieces, names, firsts[begins], firsts[ends])
        slides = Sequences.slices(np.arange(len(firsts)), begins, ends - begins)
        part, lows = slides.owners, slides.items
        limits = np.minimum(ends[part], lows + lengths[names[part]])
        job, end, scores = lattice.windows(pieces, names[part], firsts[lows], firsts[limits])
        part, lows, highs = part[job], lows[job], np.searchsorted(firsts, end)
        fits = firsts[highs] == end
        if self._window:
            fits &= highs - lows >= lengths[names[part]] // 3
            scores = scores / (highs - lows)
        else:
            scores = scores + _OUTSIDE * (
                (firsts[ends] - firsts[begins])[part] - (end - firsts[lows])
            )
            scores = scores / (ends - begins)[part] if self._tokenizer else scores
        return names[part][fits], lows[fits], highs[fits], scores[fits]

    def mine(self, batch: Sequence[Sentence]) -> Iterator[MinedPair]:
        """The best span for each one-word name, with its log probability; Jin's is by size."""
        owners = [
            (k, m)
            for k, sentence in enumerate(batch)
            for m in {m.text: m for m in sentence.mentions}.values()
            if m.words == 1
        ]
        if not owners:
            return
        letters = [english_letters(mention.text) for _, mention in owners]
        sentences = [sentence.text + "." for sentence in batch]
        whole, starts = "".join(sentences), offsets(map(len, sentences))
        text, lattice = (
            self._inventory.text(sentences),
            Lattice(self._table, self._inventory.names(letters)),
        )
        begins, ends = self._parts(whole, starts)
        parts = Sequences(
            np.arange(len(begins), dtype=np.int32), np.searchsorted(begins, starts).astype(np.int32)
        )
        jobs, lengths = (
            parts.take(np.array([k for k, _ in owners])),
            np.array(list(map(len, letters))),
        )
        names, begins, ends, scores = self._ranges(
            lattice, text, jobs.owners, begins[jobs.items], ends[jobs.items], lengths
        )
        best = best_of_each(names, scores)
        steps = lattice.paths(
            text.pieces, names[best], text.firsts[begins[best]], text.firsts[ends[best]]
        )
        matched = (steps.units >= 0) & (steps.pieces > 0)
        low, high = np.full(len(best), len(whole)), np.zeros(len(best), int)
        np.minimum.at(
            low,
            steps.jobs[matched],
            np.searchsorted(text.firsts, steps.begins[matched], side="right") - 1,
        )
        np.maximum.at(high, steps.jobs[matched], np.searchsorted(text.firsts, steps.ends[matched]))
        for row, begin, end in zip(best.tolist(), low.tolist(), high.tolist(), strict=True):
            while end > begin + 1 and self._trim and self._is_rare(whole[end - 1]):
                end -= 1
            k, mention = owners[names[row]]
            if begin < end and np.isfinite(scores[row]):
                span = begin - int(starts[k]), end - int(starts[k])
                yield MinedPair.of(
                    batch[k].line, mention, whole[begin:end], span, float(scores[row])
                )
