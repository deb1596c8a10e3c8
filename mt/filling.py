"""Filling the unknown words of an MT system's output (Zhao et al., Figure 5)."""

import heapq
import os
from collections.abc import Mapping, Sequence

from onoma.base.errors import InputError
from onoma.base.limits import MAX_LINE_CHARACTERS
from onoma.formats.text_files import FilePath
from onoma.mt.mt_output import Unknown, UnknownFinder
from onoma.mt.unknown_words import Alternatives, UnknownWords
from onoma.spelling.engine import Engine
from onoma.toolkit_wrappers import moses_text
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.writing.buckwalter import check_buckwalter

_LM_CANDIDATES = 10
_LM_BEAM = 4
_LM_CONTEXT = 6
# A word model gives <unk> the chance of any unseen word; one spelling has a small share of that.
_UNSEEN_SPELLING = -5.0


def _open_lm(path: FilePath) -> KenlmModel:
    try:
        return KenlmModel(path)
    except (OSError, RuntimeError, UnicodeError):
        cause = (
            "it is not an ARPA or KenLM file" if os.path.isfile(path) else "there is no such file"
        )
        raise InputError(f"cannot load the language model {os.fspath(path)}: {cause}") from None


class SentenceFiller:
    """Replaces words that are left in the source script, or marked as unknown."""

    def __init__(
        self,
        engine: Engine,
        *,
        glossary: Mapping[str, str] | None = None,
        markers: Sequence[str] = (),
        prefixes: str = "translate",
        buckwalter: bool = False,
        min_confidence: float = 0.0,
        lm: FilePath | None = None,
        lm_weight: float = 1.0,
    ) -> None:
        check_buckwalter(buckwalter, engine.source)
        self._lm, self._lm_weight = _open_lm(lm) if lm else None, lm_weight
        self._words = UnknownWords(
            engine, glossary or {}, prefixes, min_confidence, _LM_CANDIDATES if lm else 1
        )
        markers = [markers] if isinstance(markers, str) else markers
        self._finder = UnknownFinder(
            engine.source, engine.target, markers, buckwalter, self._words.glossary
        )

    def _context_score(self, lm: KenlmModel, before: str, text: str, after: str) -> float:
        def tokens(text: str) -> list[str]:
            return [t if t in lm else t.lower() for t in moses_text.tokenize(text)]

        left, own, right = tokens(before[-200:])[-_LM_CONTEXT:], tokens(text), tokens(after[:200])
        whole = lm.score([*left, *own, *right[:_LM_CONTEXT]], end=False) - lm.score(left, end=False)
        return self._lm_weight * (whole + _UNSEEN_SPELLING * sum(token not in lm for token in own))

    def _chosen(self, parts: Sequence[str | Alternatives]) -> str:
        """The parts joined, with the best spellings, or those that the sentence prefers."""
        if not self._lm:
            return "".join(part if isinstance(part, str) else part.texts[0] for part in parts)
        beam = [(0.0, "")]
        for part, after in zip(parts, [*parts[1:], ""], strict=True):
            if isinstance(part, str):
                beam = [(score, text + part) for score, text in beam]
                continue
            following = after if isinstance(after, str) else ""
            extended = (
                (
                    score + own + self._context_score(self._lm, text, spelling, following),
                    text + spelling,
                )
                for score, text in beam
                for spelling, own in zip(*part, strict=True)
            )
            beam = heapq.nlargest(_LM_BEAM, extended)
        return beam[0][1]

    def fill_batch(self, lines: Sequence[str]) -> list[str]:
        """Each line with its unknown words spelt."""
        if not all(
            isinstance(line, str) and len(line) <= MAX_LINE_CHARACTERS + 2 for line in lines
        ):
            raise InputError(
                f"a sentence must be a string of at most {MAX_LINE_CHARACTERS:,} characters"
            )
        finder = self._finder
        found = [
            [(s, finder.words(s.text, s.marked)) for s in finder.stretches(line)] for line in lines
        ]
        spellings = self._words.spell(
            w.word for stretches in found for _, words in stretches for w in words
        )
        filled = []
        for line, stretches in zip(lines, found, strict=True):
            parts: list[str | Alternatives] = [""]
            position = 0
            for stretch, words in stretches:
                spelt = [word for word in words if spellings[word.word].texts]
                # Where no word is sure enough, the markers stay too.
                if spelt or (stretch.marked and not words):
                    parts[-1] = f"{parts[-1]}{line[position : stretch.begin]}"
                    _extend(parts, stretch.text, spelt, spellings)
                    position = stretch.end
            parts[-1] = f"{parts[-1]}{line[position:]}"
            filled.append(self._chosen(parts))
        return filled


def _extend(
    parts: list[str | Alternatives],
    text: str,
    words: Sequence[Unknown],
    spellings: Mapping[str, Alternatives],
) -> None:
    """Add `text`, with spellings for its words, to parts that end in a string."""
    position = 0
    for begin, end, word in words:
        parts[-1:] = f"{parts[-1]}{text[position:begin]}", spellings[word], ""
        position = end
    parts[-1] = f"{parts[-1]}{text[position:]}"
