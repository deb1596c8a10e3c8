"""Parts in two scripts, compared by a pair model or through their English spellings."""

import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import repeat

import numpy as np

from onoma.base.remembering import memoised
from onoma.base.sequences import Array, Sequences, best_of_each, numbered
from onoma.matching.comparing import UNSPELT, Bond, Comparer, Likeness, Pairs, rarity
from onoma.matching.likely_forms import AS_NICKNAME, LikelyForms
from onoma.matching.pair_model import PairScorer
from onoma.matching.sounds import SoundCode
from onoma.matching.word_trie import ANYTHING, NOTHING, Automaton
from onoma.spelling.routes.routing import Route
from onoma.stores.model_file import ModelFile
from onoma.writing.alphabet import Alphabet
from onoma.writing.letters import KnownLetters
from onoma.writing.normalise import outline

# Logs for finding candidates: of the least piece worth an arc, and of a sound or a letter that
# the model cannot explain.
_LEAST_PIECE, _UNEXPLAINED = -5.0, -5.5
_LEAST_IN_CONTEXT = -4.0
_LEAST_START = -4.5  # of a letter's piece, for the letter to be the initial of a word with it
_WORST = -60.0
_PIVOTS = 2


@cache
def _unexplained(length: int) -> Array:
    """The arcs by which any sound is added, left out or put for another."""
    arcs = [(ANYTHING, at, at, _UNEXPLAINED) for at in range(length + 1)]
    for at in range(length):
        arcs += [(NOTHING, at, at + 1, _UNEXPLAINED), (ANYTHING, at, at + 1, _UNEXPLAINED)]
    return np.array(arcs)


class _Side:
    """Reads forms as one side of a pair model does."""

    def __init__(self, code: SoundCode) -> None:
        self._code, self._letters = code, None
        if not code.script.logographic:
            letters = "".join(sorted(set("".join(code.alphabet.sounds))))
            self._letters = KnownLetters(Alphabet.of([letters], code.script), letters)
        self.known = memoised(200)(self._known)
        self.of_word = memoised(300)(self._of_word)

    def _of_word(self, form: str) -> list[int]:
        return self._code.of_word(self.known(form))

    def start(self, form: str) -> list[int]:
        return self.of_word(form[:3])

    def _known(self, form: str) -> str:
        return self._letters.of(unicodedata.normalize("NFD", form)) if self._letters else form

    def sounds(self, forms: Sequence[str]) -> Sequences:
        return Sequences.of(list(map(self.of_word, forms)))

    def symbols(self, sounds: Sequence[str]) -> list[list[int]]:
        """For each of the model's sounds, the numbers of those of an index that it stands for."""
        script, own = self._code.script, self._code.alphabet.sounds
        found: list[list[int]] = [[] for _ in own]
        for number, sound in enumerate(sounds):
            read = self.known(sound)[:1] if self._letters else sound
            for at, name in enumerate(own):
                found[at] += [number] * (read in (name, script.informal.get(name)))
        return found


class PairComparer:
    """With `from_names`, the query is on the side that the pair model's network reads."""

    def __init__(self, file: ModelFile, from_names: bool) -> None:
        self._scorer, self._from_names = PairScorer.of(file), from_names
        self._from_source = from_names == self._scorer.model.names_are_source
        self._forms = [LikelyForms(file, of_source) for of_source in (False, True)]
        model = self._scorer.model
        self._names, self._spellings = _Side(model.names), _Side(model.spellings)
        self._shares, self._pieces = self._scorer.piece_shares()
        uses = np.bincount(
            model.blocks.target.items,
            model.uses[model.blocks.target.owners],
            len(model.spellings.alphabet),
        )
        self._surprise = -np.log((uses + 1) / (uses + 1).sum())
        self._piece_rows = self._pieces.rows()
        self._symbols = lru_cache(8)((self._spellings if from_names else self._names).symbols)
        self._pieces_read = lru_cache(8)(self._arcs_by_piece)
        self._longest_piece = max(map(len, self._piece_rows))
        # For each letter, the first sound of each likely piece; the empty piece has none.
        self._starts = [
            {tuple(self._piece_rows[piece][:1]) for piece in np.flatnonzero(row > _LEAST_START)}
            for row in self._shares
        ]

    def _spelt(self, pairs: Pairs, decode: bool) -> Array:
        """Each side is looked up, so that a pair scores the same whichever is the query."""
        queries, known = zip(*pairs, strict=True)
        keys = {word: outline(word) for word in {*queries, *known}}
        both = []
        for words, others, side in (queries, known, True), (known, queries, False):
            forms = self._forms[side == self._from_source].of(words, decode)
            both.append(list(map(dict.get, forms, map(keys.__getitem__, others), repeat(_WORST))))
        best: Array = np.max(both, axis=0)
        return best

    def compare(self, pairs: Pairs, decode: bool) -> Likeness:
        sides = list(zip(*pairs, strict=True))
        if not self._from_names:
            sides.reverse()
        names, firsts = numbered(sides[0])
        spellings, seconds = numbered(sides[1])
        lattice, lengths = self._scorer.lattice(list(map(self._names.known, names)))
        sounds = self._spellings.sounds(spellings)
        begins, ends = sounds.starts[seconds], sounds.starts[seconds + 1]
        fit = lattice.scores(self._scorer.pieces(sounds), firsts, begins, ends, _WORST).clip(_WORST)
        fit[(lengths[firsts] == 0) | (begins == ends)] = _WORST
        ratio = np.where(fit > _WORST, fit - self._scorer.log_prior(sounds)[seconds], _WORST)
        rare = rarity(names, np.array(list(map(len, names))))[firsts]
        spelt = self._spelt(pairs, decode)
        bonds = np.where((spelt == AS_NICKNAME) & (spelt > fit), Bond.NICKNAME, Bond.NONE)
        ratio, fit = np.maximum(ratio, rare + spelt), np.maximum(fit, spelt)
        edits = np.zeros(len(pairs))
        return Likeness(ratio, fit, rare, lengths[firsts], spelt.clip(UNSPELT), edits, bonds)

    def begins_alike(self, query: str, known: str) -> bool:
        name, spelling = (query, known) if self._from_names else (known, query)
        first_sound = tuple(self._spellings.start(spelling)[:1])
        for letter in self._names.start(name)[:2]:
            if first_sound and first_sound in self._starts[letter]:
                return True
            if () not in self._starts[letter] or len(spelling) > 1:
                break
        return False

    def _of_name(self, query: str, symbols: list[list[int]]) -> Automaton:
        """A piece of several sounds passes through states of its own."""
        pieces, scores = self._scorer.likely_pieces(self._names.known(query), _LEAST_IN_CONTEXT)
        free = len(pieces) + 1
        arcs = _unexplained(len(pieces)).tolist()
        for at, piece, score in zip(
            pieces.owners.tolist(), pieces.items, scores.tolist(), strict=True
        ):
            sounds, state = self._piece_rows[piece], at
            if not sounds:
                arcs.append((NOTHING, at, at + 1, score))
            for step, sound in enumerate(sounds, 1):
                following = at + 1 if step == len(sounds) else free
                gain = self._surprise[sound] + score * (step == 1)
                arcs += [(symbol, state, following, gain) for symbol in symbols[sound]]
                state, free = following, free + (step < len(sounds))
        return Automaton(len(pieces), np.array(arcs, float))

    def _of_spelling(self, query: str, sounds: tuple[str, ...]) -> Automaton:
        own = self._spellings.of_word(query)
        pieces = self._pieces_read(sounds)
        arcs = [_unexplained(len(own))]
        spans = []
        for begin in range(len(own) + 1):
            for end in range(begin, min(begin + self._longest_piece, len(own)) + 1):
                if (found := pieces.get(tuple(own[begin:end]))) is not None:
                    arcs.append(found)
                    spans.append((begin, end))
        table = np.concatenate(arcs)
        sizes = list(map(len, arcs[1:]))
        table[len(arcs[0]) :, 1:3] = np.array(spans).reshape(-1, 2).repeat(sizes, axis=0)
        return Automaton(len(own), table)

    def _arcs_by_piece(self, sounds: tuple[str, ...]) -> dict[tuple[int, ...], Array]:
        """For each piece, the arcs of the index's `sounds` that may be spelt so, with no states."""
        read = [(k, symbol) for k, some in enumerate(self._symbols(sounds)) for symbol in some]
        letters, symbols = np.array(read, int).reshape(-1, 2).T
        shares = self._shares[letters]
        found = {}
        for piece in np.flatnonzero((shares > _LEAST_PIECE).any(axis=0)).tolist():
            rows = np.flatnonzero(shares[:, piece] > _LEAST_PIECE)
            arcs = np.zeros((len(rows), 4))
            arcs[:, 0] = symbols[rows]
            arcs[:, 3] = shares[rows, piece] + self._surprise[self._piece_rows[piece]].sum()
            found[tuple(self._piece_rows[piece])] = arcs
        return found

    def automata(self, query: str, sounds: Sequence[str]) -> list[Automaton]:
        if self._from_names:
            return [self._of_name(query, self._symbols(tuple(sounds)))]
        return [self._of_spelling(query, tuple(sounds))]

    def spellings(self, queries: Sequence[str], decode: bool) -> list[dict[str, float]]:
        return self._forms[self._from_source].of(queries, decode)


class ThroughEnglish:
    """For two scripts that no model joins: the query's best English spellings stand in for it."""

    def __init__(self, route: Route, onward: Comparer) -> None:
        self._route, self._onward = route, onward
        self._english = memoised(350)(self._spellings)

    def _spellings(self, query: str) -> list[str]:
        texts = self._route.spell([query], _PIVOTS)[0].ranking.texts[:_PIVOTS]
        return [outline(text) or query for text in texts] or [query]

    def compare(self, pairs: Pairs, decode: bool) -> Likeness:
        tried = [
            (k, text, known)
            for k, (query, known) in enumerate(pairs)
            for text in self._english(query)
        ]
        found = self._onward.compare([(text, known) for _, text, known in tried], decode)
        best = best_of_each(np.array([k for k, _, _ in tried]), found.ratio)
        return Likeness(*(column[best] for column in found))

    def begins_alike(self, query: str, known: str) -> bool:
        return any(self._onward.begins_alike(text, known) for text in self._english(query))

    def automata(self, query: str, sounds: Sequence[str]) -> list[Automaton]:
        return [
            found for text in self._english(query) for found in self._onward.automata(text, sounds)
        ]

    def spellings(self, queries: Sequence[str], decode: bool) -> list[dict[str, float]]:
        return self._onward.spellings([self._english(query)[0] for query in queries], decode)
