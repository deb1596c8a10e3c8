"""Filling the unknown words of an MT system's output (Zhao et al., Figure 5)."""

import heapq
from collections.abc import Sequence

from onoma.base.errors import InputError
from onoma.base.limits import MAX_LINE_CHARACTERS
from onoma.formats.language_models import open_lm
from onoma.formats.text_files import FilePath
from onoma.mt.markers import Marked, Markers
from onoma.mt.mt_output import Word, WordFinder
from onoma.mt.runs import RunSpeller, Spelt
from onoma.mt.unknown_words import Alternatives
from onoma.spelling.routes.routing import Router
from onoma.toolkit_wrappers import moses_text
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.writing.buckwalter import check_buckwalter

_LM_CANDIDATES = 10
_LM_BEAM = 4
_LM_CONTEXT = 6
# A word model gives <unk> the chance of any unseen word; one spelling has a small share of that.
_UNSEEN_SPELLING = -5.0
Piece = str | Alternatives


def _tokens(lm: KenlmModel, text: str) -> list[str]:
    """Each token in the first form that the model has: it may be escaped, or in lower case."""
    found = []
    for token in moses_text.tokenize(moses_text.unescape(text)):
        forms = (moses_text.escape(token), token)
        found.append(next((f for f in (*forms, *map(str.lower, forms)) if f in lm), token))
    return found


def _positions(marked: Sequence[Marked] | Sequence[Word] | Sequence[Spelt]) -> set[int]:
    return {at for span in marked for at in range(span.begin, span.end)}


class SentenceFiller:
    """Replaces words that are left in the source script, or marked as unknown."""

    def __init__(
        self,
        router: Router,
        *,
        markers: Sequence[str] = (),
        prefixes: str = "translate",
        buckwalter: bool = False,
        min_confidence: float = 0.0,
        lm: FilePath | None = None,
        lm_weight: float = 1.0,
    ) -> None:
        for script in router.sources:
            check_buckwalter(buckwalter, script)
        self._target = router.target
        self._lm, self._lm_weight = open_lm(lm) if lm else None, lm_weight
        self._runs = RunSpeller(router, prefixes, min_confidence, _LM_CANDIDATES if lm else 1)
        self._markers = Markers([markers] if isinstance(markers, str) else markers, buckwalter)
        self._finder = WordFinder(router)

    def _context_score(self, lm: KenlmModel, before: str, text: str, after: str) -> float:
        left, own = _tokens(lm, before[-200:])[-_LM_CONTEXT:], _tokens(lm, text)
        right = _tokens(lm, after[:200])[:_LM_CONTEXT]
        whole = lm.score([*left, *own, *right], end=False) - lm.score(left, end=False)
        return self._lm_weight * (whole + _UNSEEN_SPELLING * sum(token not in lm for token in own))

    def _chosen(self, pieces: Sequence[Piece]) -> str:
        """The pieces joined, with the best spellings, or those that the sentence prefers."""
        if not self._lm:
            return "".join(piece if isinstance(piece, str) else piece.texts[0] for piece in pieces)
        beam = [(0.0, "")]
        for piece, after in zip(pieces, [*pieces[1:], ""], strict=True):
            if isinstance(piece, str):
                beam = [(score, text + piece) for score, text in beam]
                continue
            following = after if isinstance(after, str) else ""
            extended = (
                (score + own + self._context_score(self._lm, text, name, following), text + name)
                for score, text in beam
                for name, own in zip(piece.texts, piece.scores, strict=True)
            )
            beam = heapq.nlargest(_LM_BEAM, extended)
        return beam[0][1]

    def _words(self, line: str, marked: Sequence[Marked]) -> list[Word]:
        words = self._finder.words(line)
        if not self._finder.reads_latin and all(w.script is not self._target for w in words):
            return words
        inside = _positions(marked)
        # Text in other scripts keeps Latin acronyms as they are.
        return [
            word._replace(
                wanted=word.begin in inside
                or not (word.script.international and word.text.isupper())
            )
            for word in words
            if word.begin in inside or word.script is not self._target
        ]

    def _written(self, line: str, spelt: Spelt, words: Sequence[Word]) -> Alternatives:
        """Spellings as they must stand in this line: escaped if it is, and parted from letters."""
        begin, end, spellings = spelt
        texts = spellings.texts
        if "&" in line and moses_text.ESCAPE.search(line):
            texts = list(map(moses_text.escape, texts))
        before, after = line[begin - 1 : begin].isalnum(), line[end : end + 1].isalnum()
        if (before or after) and self._target.spaced:
            word = next(word for word in words if word.begin == begin)
            after = after and all(other.begin != end or other.script.spaced for other in words)
            if not word.script.spaced:
                texts = [" " * before + text + " " * after for text in texts]
        return spellings._replace(texts=texts)

    def _filled(
        self, line: str, marked: Sequence[Marked], words: Sequence[Word], spelt: Sequence[Spelt]
    ) -> str:
        edits: list[tuple[int, int, Piece]] = [
            (found.begin, found.end, self._written(line, found, words)) for found in spelt
        ]
        if marked:  # Where no word is sure enough, the markers stay too.
            found, done = _positions(words), _positions(spelt)
            for span in marked:
                own = range(span.begin, span.end)
                edits += [span] * (done.isdisjoint(own) and not found.isdisjoint(own))
        pieces: list[Piece] = [""]
        position = 0
        for begin, end, piece in sorted(edits, key=lambda edit: edit[0]):
            pieces[-1] = f"{pieces[-1]}{line[position:begin]}"
            if isinstance(piece, str):
                pieces[-1] = f"{pieces[-1]}{piece}"
            else:
                pieces += piece, ""
            position = end
        pieces[-1] = f"{pieces[-1]}{line[position:]}"
        return self._chosen(pieces)

    def fill_batch(self, lines: Sequence[str]) -> list[str]:
        """Each line with its unknown words spelt."""
        for line in lines:
            if not isinstance(line, str) or (
                len(line) > MAX_LINE_CHARACTERS
                and len(line.strip("\ufeff\r\n")) > MAX_LINE_CHARACTERS
            ):
                raise InputError(
                    f"a sentence must be a string of at most {MAX_LINE_CHARACTERS:,} characters"
                )
        bare = list(map(self._markers.removed, lines))
        words = [self._words(*item) for item in bare]
        spelt = self._runs.spell([line for line, _ in bare], words)
        return [
            self._filled(*item, own, found) if own else item[0]
            for item, own, found in zip(bare, words, spelt, strict=True)
        ]
