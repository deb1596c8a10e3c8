"""A name written from the rankings of its words."""

from collections.abc import Mapping, Sequence
from functools import cache

from onoma.languages.language import Language
from onoma.languages.registry import languages_of
from onoma.names.parts import SPACE, Kind, Part, Parts, is_words_only
from onoma.spelling.engine import GLOSSARY, Engine
from onoma.spelling.one_word.word_blocks import WordBlocks, with_blocks
from onoma.spelling.one_word.words import WORD_BLOCK
from onoma.spelling.ranking import Ranking, certain, mixture, product
from onoma.spelling.word_orders import Order
from onoma.writing.normalise import fold

_LEAST_COMBINATIONS = 14
# A log. Counts favour the surname Petrović over Petrovich by up to about 5.
_PATRONYMIC_GAIN = 6.0

_PARTICLE, _PATRONYMIC = Kind.PARTICLE, Kind.PATRONYMIC  # looking up an Enum's member is slow

Piece = Ranking | str


@cache
def _links(source: Language, target: Language) -> dict[str, str]:
    """The words that have one form on the other side, such as кызы and kyzy."""
    if target.script.international:
        lists = (language.words.links for language in languages_of(source.script))
        return {fold(native): english for links in lists for native, english in links.items()}
    return {english.lower(): native for native, english in target.words.links.items()}


class Assembler:
    """`phrases` has the blocks of neighbouring words."""

    def __init__(
        self, engine: Engine, words: Mapping[str, Ranking], phrases: WordBlocks, n: int
    ) -> None:
        self._engine = engine
        self._writer = engine.writer
        self._words = words
        self._phrases = phrases
        self._links = _links(engine.source_language, engine.target_language)
        self._size = max(n, _LEAST_COMBINATIONS)

    def _initial(self, part: Part) -> Piece:
        engine = self._engine
        if engine.target_language.keeps_initials and engine.source.international:
            return part.typed.title()
        if part.script is engine.target:  # it was typed as the name of a Latin letter
            return part.text.upper()
        if engine.source.international and part.text in engine.target_language.words.letter_names:
            return engine.target_language.words.letter_names[part.text]
        if len(part.text.rstrip("'")) == 1 and (known := self._writer.initial(part.text)):
            return known
        ranking = self._words[part.text]
        if not ranking.texts:
            return part.typed
        if not engine.target.spaced:
            return ranking
        return ranking.rewritten([engine.target.as_initial(text[0]) for text in ranking.texts])

    def _as_patronymic(self, ranking: Ranking) -> Ranking:
        """Петрович may be the surname Petrović, but as a patronymic it is Petrovich."""
        for ending in self._engine.target_language.words.patronymic_endings:
            if any(text.endswith(ending) for text in ranking.texts):
                scores = [
                    score + _PATRONYMIC_GAIN if text.endswith(ending) else score
                    for text, score in zip(ranking.texts, ranking.scores, strict=True)
                ]
                return mixture([(0.0, ranking.changed(scores=scores))])
        return ranking

    def _after_initial(self, parts: Parts, at: int) -> str:
        """J. K. Rowling is J·K·罗琳."""
        text = parts[at].text
        if at and parts[at - 1].kind is Kind.INITIAL and text == ".":
            is_followed = at + 1 < len(parts) and parts[at + 1].text != "-"
            return self._writer.separator if is_followed else ""
        if at > 1 and parts[at - 2].kind is Kind.INITIAL and text == " ":
            return ""
        return text

    def _word(self, part: Part) -> Piece:
        if part.kind is _PARTICLE and part.text in self._links:
            return self._links[part.text]
        ranking = self._words[part.text]
        if part.kind is _PATRONYMIC:
            ranking = self._as_patronymic(ranking)
        return ranking if ranking.texts else part.typed

    def _piece(self, parts: Parts, at: int, joint: str | None) -> Piece:
        part = parts[at]
        writer = self._writer
        if part.is_word:
            return self._word(part)
        if part is SPACE:
            return writer.separator if joint is None else joint
        if part.kind is Kind.SPACE or part.kind is Kind.HYPHEN:
            return writer.hyphen if joint is None else joint
        if part.kind is Kind.INITIAL:
            return self._initial(part)
        if part.kind is Kind.NUMERAL and part.script is self._engine.source:
            return writer.numbered("", part.value).lstrip()
        if part.kind is Kind.TITLE:
            return writer.titled("", part.text).strip()
        if writer.separator.strip() and self._engine.target_language.keeps_initials:
            return self._after_initial(parts, at)
        return part.text

    def _phrase(self, parts: Parts, at: int, joint: str | None) -> tuple[Ranking, int] | None:
        """The longest run of words from `at` that the glossary or a block has, and its end."""
        engine = self._engine
        for end in range(min(at + 2 * engine.longest_phrase - 1, len(parts)), at, -1):
            if (end - at) % 2 == 0 or not is_words_only(parts[at:end]):
                continue
            key = " ".join(part.text for part in parts[at:end:2])
            if engine.glossary and (known := engine.glossary.get(engine.reader.spaced(key))):
                return certain(known, {GLOSSARY: 1.0}), end
            if end > at + 1 and (blocks := self._phrases.get(key)):
                apart = product([self._piece(parts, k, joint) for k in range(at, end)], self._size)
                return with_blocks(apart, blocks, WORD_BLOCK), end
        return None

    def _pieces(self, parts: Parts, joint: str | None) -> list[Piece]:
        pieces: list[Piece] = []
        starts = self._phrases.phrase_starts
        has_glossary = bool(self._engine.glossary)
        end = 0
        for at, part in enumerate(parts):
            if at < end:
                continue
            may_start = part.is_word and (has_glossary or part.text in starts)
            if may_start and (phrase := self._phrase(parts, at, joint)):
                pieces.append(phrase[0])
                end = phrase[1]
            else:
                pieces.append(self._piece(parts, at, joint))
        return pieces

    def written(self, order: Order) -> Ranking:
        """In one order, with the sums of the words' scores. Texts may repeat."""
        pieces = self._pieces(order.parts, order.joint)
        whole = product(pieces, self._size)
        if len(pieces) < 3 or Ranking not in map(type, pieces):
            return whole
        lines = "\n".join(whole.texts)
        lowered = self._writer.with_particles(lines)
        return whole if lowered == lines else whole.changed(texts=lowered.split("\n"))

    def ranking(self, orders: Sequence[Order]) -> Ranking:
        """The spellings of one name, in all its orders."""
        if len(orders) == 1:
            return self.written(orders[0]).distinct()
        return mixture([(order.log_weight, self.written(order)) for order in orders])
