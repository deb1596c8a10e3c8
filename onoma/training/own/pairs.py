"""Which pairs are a language's own names: listed so, made by its rules, or like its lexicon."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from onoma.base.sequences import Array
from onoma.languages.language import ARTICLE, SERVANT, Language, SyllabicLanguage
from onoma.spelling.one_word.source_words import SourceWords
from onoma.spelling.options import PERSON, PLACE
from onoma.training.corpus import Corpus
from onoma.training.listed_pairs import ListedPair
from onoma.training.name_pairs import FAMILY, GIVEN, LexiconEntry, NamePair
from onoma.training.word_pairs import WordPair
from onoma.writing.normalise import loose_form, source_form

_MOST_BY_RULE = 16_000  # the commonest words; more teach the letters nothing new
_MADE_NAMES = 300
_LEAST_DEV_NAMES = 30
_ORDER = 4
_OWN_NAME = 1.5  # log odds; the least for a name, and for each of its words
_OWN_WORD = -2.0
_LEAST_FOREIGN_USES = 2  # or each word would prove itself foreign
_SAME_SOUND = {"tch": "ch", "x": "ks", "ph": "f", "dj": "j", "tz": "ts", "ck": "k"}
_WEAK = re.compile(r"[aeiouyh' ]|(.)(?=\1)")


def _commonest(lexicon: Sequence[LexiconEntry], most: int, seed: int) -> list[str]:
    uses: Counter[str] = Counter()
    for at in np.random.default_rng(seed).permutation(len(lexicon)):
        uses[lexicon[at].word] += round(lexicon[at].uses)
    return [word for word, _ in uses.most_common() if " " not in word and "-" not in word][:most]


def by_rule(language: Language, lexicon: Sequence[LexiconEntry], seed: int) -> list[NamePair]:
    """The lexicon in its usual romanisation, and a share of it in each other; Latin first."""
    words = _commonest(lexicon, _MOST_BY_RULE, seed)
    random = np.random.default_rng(seed)
    pairs = {}
    for rank, (rules, share) in enumerate(language.in_use):
        some = list(compress(words, random.random(len(words)) < 2 * share)) if rank else words
        for word, latin in zip(some, rules([word.lower() for word in some]), strict=True):
            pairs[latin, word] = NamePair(latin.title(), word, local=True, by_rule=True)
    return list(pairs.values())


def made_names(language: Language, lexicon: Sequence[LexiconEntry], seed: int) -> list[NamePair]:
    """Given names and surnames drawn from the lexicon, to tune on; Latin first."""
    random = np.random.default_rng(seed)
    drawn = {}
    for role in GIVEN, FAMILY:
        entries = [entry for entry in lexicon if entry.role == role and entry.word.isalpha()]
        if not entries:
            return []
        chances = np.sqrt([entry.uses for entry in entries])
        rows = random.choice(len(entries), _MADE_NAMES, p=chances / chances.sum())
        drawn[role] = [entries[row].word for row in rows]
    names = list(zip(drawn[GIVEN], drawn[FAMILY], strict=True))
    if isinstance(language, SyllabicLanguage):
        scheme = language.schemes.get("pinyin") or language.schemes["passport"]
        assert scheme.family and scheme.given
        latin = zip(scheme.family(drawn[FAMILY]), scheme.given(drawn[GIVEN]), strict=True)
        native = [family + given for given, family in names]
    elif language.in_use and language.follows_rules:
        usual = language.in_use[0].words
        latin = zip(*(usual([word.lower() for word in drawn[role]]) for role in drawn), strict=True)
        native = [" ".join(name) for name in names]
    else:
        return []
    return [
        NamePair(" ".join(words).title(), name, kind=PERSON, local=True, by_rule=True)
        for words, name in zip(latin, native, strict=True)
    ]


def native_form(word: str, language: Language) -> str:
    """A native word in the letters that a model reads, with no affix."""
    letters = source_form(word.lstrip(ARTICLE + SERVANT))
    letters = letters.translate(str.maketrans(dict(language.script.informal)))
    return letters.removeprefix(language.fused_article) or letters


def _skeleton(latin: str) -> tuple[str, bool]:
    """The consonants, and whether it ends as a woman's name does."""
    latin = loose_form(latin)
    for written, sound in _SAME_SOUND.items():
        latin = latin.replace(written, sound)
    return _WEAK.sub("", latin), latin.endswith("a")


def spelt_by_rule(language: Language, latins: Sequence[str], natives: Sequence[str]) -> Array:
    """Whether each word has the consonants of a usual romanisation. Kowalski does not."""
    lower = [native.lower() for native in natives]
    romanised = zip(*(rules(lower) for rules, _ in language.in_use), strict=True)
    pairs = zip(latins, romanised, strict=True)
    return np.array([_skeleton(latin) in map(_skeleton, forms) for latin, forms in pairs], bool)


class Sorter:
    """Parts one corpus into its own names and its foreign ones."""

    def __init__(self, corpus: Corpus, lexicon: Sequence[LexiconEntry]) -> None:
        self._corpus = corpus
        self._language = corpus.native
        own: Counter[str] = Counter()
        general: Counter[str] = Counter()
        for entry in lexicon:
            own[native_form(entry.word, self._language)] += round(entry.uses**0.5)
        for word in corpus.words:
            counts = own if self._seems_local(word.listed.pair) else general
            counts[native_form(self._sides(word)[1], self._language)] += 1
        own.pop("", None)
        self._own = SourceWords.of(own or {"\0": 1}, _ORDER)
        self._general = SourceWords.of(general, _ORDER, least=_LEAST_FOREIGN_USES)

    def _seems_local(self, pair: NamePair) -> bool:
        """A small lexicon lacks common names, which are then known by the surnames after them."""
        native = pair.source if self._corpus.source is self._language else pair.target
        is_own = pair.kind == PERSON and re.search(self._language.surname_ending, native)
        return pair.local or bool(is_own)

    def _sides(self, word: WordPair) -> tuple[str, str]:
        """Latin first."""
        if self._corpus.source is self._language:
            return word.target, word.source
        return word.source, word.target

    def _follow_the_rules(self, words: Sequence[WordPair]) -> Array:
        if not self._language.in_use or not self._language.follows_rules:
            return np.ones(len(words), bool)
        sides = list(map(self._sides, words))
        return spelt_by_rule(self._language, [a for a, _ in sides], [b for _, b in sides])

    def own_among(self, pairs: Sequence[ListedPair]) -> list[ListedPair]:
        """Those that are listed as local, and the people whose words look and are spelt so."""
        people = [p for p in pairs if not (p.pair.local or p.pair.by_rule or p.pair.kind == PLACE)]
        words = self._corpus.words_of(people)
        natives = [native_form(self._sides(word)[1], self._language) or "\0" for word in words]
        odds = self._own.log_probs(natives) - self._general.log_probs(natives)
        likely = np.flatnonzero(odds > _OWN_WORD)
        fitting = np.zeros(len(words), bool)
        fitting[likely] = self._follow_the_rules([words[row] for row in likely])
        origins = np.array([word.listed.origin for word in words], int)
        totals = np.bincount(origins, np.where(fitting, odds, -np.inf))
        chosen = set(np.flatnonzero(totals > _OWN_NAME).tolist())
        return [pair for pair in pairs if pair.pair.local or pair.origin in chosen]

    def parted(self) -> tuple[Corpus, Corpus]:
        """The corpus less what is listed as local, and its own names."""
        corpus = self._corpus
        dev = corpus.dev or []
        general = replace(
            corpus,
            pairs=[pair for pair in corpus.pairs if not pair.pair.local],
            dev=[pair for pair in dev if not pair.pair.local],
        )
        own_dev = self.own_among(dev)
        # With too few to tune on, some training names are held out.
        enough = len(own_dev) >= _LEAST_DEV_NAMES
        own = self.own_among(corpus.pairs)
        return general, replace(corpus, pairs=own, dev=own_dev if enough else None)
