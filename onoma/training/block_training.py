"""Estimating the blocks of words, phrases and whole names, and pruning them to what pays."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import compress, pairwise
from typing import NamedTuple

from onoma.names.parts import Kind
from onoma.names.writer import NameWriter
from onoma.spelling.one_word.word_blocks import Block
from onoma.spelling.options import ANY_KIND, PERSON, PLACE
from onoma.spelling.ranking import Ranking
from onoma.training.corpus import Corpus
from onoma.training.listed_pairs import ListedPair
from onoma.writing.normalise import bare_form, loose_form, source_form, target_form
from onoma.writing.registry import main_script

# The uses that the letter model is given beside a source's own. Below one, so that the spelling
# that was listed most often always wins.
_LETTER_USES = 0.6
_LEAST_USES = 2
_LEAST_SHARE, _MOST_SPELLINGS, _SHARE_STEPS = 0.1, 3, 32
_FAMOUS, _FAMOUS_OWN_NAME = 15, 5
_SURE = math.log(0.5)
_ACCENT_WORTH = 0.15
_UNSURE_WORTH = 0.3
_LEAST_LIKENESS, _LEAST_TRANSLATED_USES = 0.45, 8
_PART_WORTH = 0.4

Blocks = dict[str, list[Block]]


class Use(NamedTuple):
    """One listing of a source with a spelling. No spelling means that it was spelt in parts."""

    source: str
    text: str
    mass: float
    kind: str = ANY_KIND


class BlockCounter:
    """With `compact`, spellings that differ only in accents are one, and rare ones are dropped."""

    def __init__(self, corpus: Corpus, compact: bool, letter_uses: float = _LETTER_USES) -> None:
        self._corpus = corpus
        self._compact = compact
        self._letter_uses = letter_uses
        self._words = [word for word in corpus.words if not word.listed.pair.by_rule]
        self._writer = NameWriter(corpus.target, corpus.style)

    def _as_names(self, texts: Iterable[str]) -> dict[str, str]:
        """A text that was listed in one case gets the capitals of a name."""
        style = self._corpus.style
        plain = [
            t for t in texts if style.capitals and (t.islower() or (t.isupper() and len(t) > 1))
        ]
        letters = [
            t if t.isascii() and t.islower() else target_form(t, style.dotted_i) for t in plain
        ]
        return dict(zip(plain, self._writer.words(letters), strict=True))

    def _blocks(self, uses: Sequence[Use], total: float) -> list[Block]:
        masses: dict[tuple[str, str], float] = defaultdict(float)
        for use in uses:
            masses[use.text, use.kind] += use.mass
        groups: dict[tuple[str, str], Block] = {}
        for (text, kind), mass in sorted(masses.items(), key=lambda item: -item[1]):
            key = loose_form(text) if self._compact else text, kind
            known = groups.get(key, Block(text, 0.0, kind))
            groups[key] = known._replace(share=known.share + mass / (total + self._letter_uses))
        blocks = sorted((block for block in groups.values() if block.text), key=lambda b: -b.share)
        if not self._compact:
            return blocks
        kept = [block for block in blocks[:_MOST_SPELLINGS] if block.share >= _LEAST_SHARE]
        return [b._replace(share=math.floor(b.share * _SHARE_STEPS) / _SHARE_STEPS) for b in kept]

    def _estimated(self, uses: Sequence[Use], least: float) -> tuple[Blocks, dict[str, float]]:
        names = self._as_names({use.text: None for use in uses})
        by_source: dict[str, list[Use]] = defaultdict(list)
        for source, text, mass, kind in uses:
            by_source[source].append(Use(source, names.get(text, text), mass, kind))
        blocks, totals = {}, {}
        for source, found in by_source.items():
            totals[source] = total = (
                found[0].mass if len(found) == 1 else sum(use.mass for use in found)
            )
            if total < least:
                continue
            if len(found) == 1 and not self._compact:
                blocks[source] = [
                    Block(found[0].text, total / (total + self._letter_uses), found[0].kind)
                ]
            elif kept := self._blocks(found, total):
                blocks[source] = kept
        return blocks, totals

    def _masses(self) -> list[float]:
        """For each linked word. A list of counted words has the root of its count as a vote.

        Such counts are not independent: one robot's label can reach hundreds of namesakes.
        """
        words = self._words
        counted = [self._compact and word.listed.pair.kind == ANY_KIND for word in words]
        totals: dict[str, float] = defaultdict(float)
        for word in compress(words, counted):
            totals[word.source] += word.listed.pair.mass
        return [
            word.listed.pair.mass * (min(_LEAST_USES / totals[word.source], 1) ** 0.5 if own else 1)
            for word, own in zip(words, counted, strict=True)
        ]

    def words(self) -> tuple[Blocks, dict[str, float]]:
        """The blocks of words and phrases, and each source's uses."""
        corpus, uses, joined = self._corpus, [], Counter[tuple[str, int]]()
        for word, mass in zip(self._words, self._masses(), strict=True):
            listed, text = word.listed, word.target
            if listed.pair.kind == PLACE and len(listed.links) == 1:
                continue  # Paris Hilton is not 巴黎
            if " " in word.source:
                joined[word.source, listed.origin] += 1
            elif word.stems and word.mark:
                uses.append(Use(word.stems[0], word.stems[1], mass))
                if self._compact:
                    stem = self._as_names([word.stems[1]]).get(word.stems[1], word.stems[1])
                    text = self._writer.affixes[word.mark] + stem
            elif word.stems and self._compact:
                text = word.stems[1]
            if word.source.count(" ") < 2 and (" " not in word.source or corpus.whole):
                uses.append(Use(word.source, text, mass))
        phrases = {source for source, _ in joined}
        for pair in corpus.pairs if phrases else ():
            for first, second in pairwise(pair.words):
                key = f"{first.text} {second.text}"
                if key in phrases and (key, pair.origin) not in joined:
                    uses.append(Use(key, "", pair.pair.mass))
        return self._estimated(uses, _LEAST_USES * self._compact)

    def _is_famous(self, pair: ListedPair) -> bool:
        if pair.own:
            return pair.pair.fame >= _FAMOUS_OWN_NAME
        # A title in one language often says more than in another: a middle name, or "City".
        translated = not pair.links or (pair.pair.kind == PLACE and not any(pair.linked_sides))
        shortened = any(word.kind is Kind.INITIAL for word in pair.words)
        return (pair.is_complete or translated) and not shortened and pair.pair.fame >= _FAMOUS

    def names(
        self,
        key: Callable[[ListedPair], str],
        wanted: Callable[[ListedPair], bool],
        local: Sequence[ListedPair] = (),
    ) -> tuple[Blocks, dict[str, float]]:
        """The blocks of the whole names that are `wanted`, or of the famous among them.

        The words of the `local` people, who are not in the corpus, count against them too.
        """
        pairs = [
            p for p in self._corpus.pairs if (self._is_famous(p) if self._compact else wanted(p))
        ]
        uses = [Use(key(pair), pair.listed, pair.pair.mass, pair.pair.kind) for pair in pairs]
        if self._compact:  # الأسد is the sign of Leo, but more often a part of someone's name
            listed = {use.source for use in uses}
            uses += [
                Use(word.text, "", _PART_WORTH * pair.pair.mass)
                for pair in (*self._corpus.pairs, *local)
                if pair.pair.kind == PERSON and len(pair.words) > 1
                for word in pair.words
                if word.text in listed
            ]
        return self._estimated(uses, 0)


def _is_like(text: str, ranking: Ranking) -> bool:
    from rapidfuzz.distance import Indel

    letters = source_form(loose_form(text))
    others = (source_form(loose_form(other)) for other in ranking.texts)
    is_logographic = (script := main_script([text])) and script.logographic
    return bool(is_logographic) or any(
        Indel.normalized_similarity(letters, other) >= _LEAST_LIKENESS for other in others
    )


def pruned(
    blocks: Blocks,
    uses: Mapping[str, float],
    spelt: Mapping[str, Ranking],
    most: int,
    doubts: bool = True,
) -> Blocks:
    """The `most` useful blocks of sources that were `spelt` wrongly, or with `doubts` unsurely."""
    worth = {}
    for source, ranking in spelt.items():
        right, best = blocks[source][0].text, "".join(ranking.texts[:1])
        if doubts and uses[source] < _LEAST_TRANSLATED_USES and not _is_like(right, ranking):
            continue  # such a word was more often linked wrongly than translated
        if loose_form(best) != loose_form(right):
            worth[source] = uses[source]
        elif doubts and ranking.scores[0] < _SURE:
            worth[source] = _UNSURE_WORTH * uses[source]
        elif bare_form(best) != bare_form(right) or (
            best != right and right[1:] != right[1:].lower()
        ):
            worth[source] = _ACCENT_WORTH * uses[source]
    return {source: blocks[source] for source in sorted(worth, key=lambda s: -worth[s])[:most]}
