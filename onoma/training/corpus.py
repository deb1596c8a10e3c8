"""A list of name pairs, read, linked word by word, and with its habits learnt."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from onoma.base.errors import TrainingError
from onoma.base.work import Work
from onoma.languages.language import ARTICLE, Language
from onoma.languages.registry import language_in
from onoma.names.reader import affixes_read, shared_affixes
from onoma.names.style import Style
from onoma.spelling.balance import Balance
from onoma.spelling.options import PLACE
from onoma.training import habits
from onoma.training.faithful_pairs import dropping_pairs, learn_balance
from onoma.training.listed_pairs import ListedPair, PairReader
from onoma.training.name_pairs import NamePair
from onoma.training.own.syllables import is_own_person, own_syllables, syllabic_language
from onoma.training.recipe import Recipe
from onoma.training.word_links import link_by_position, link_by_sound
from onoma.training.word_pairs import WordPair, word_pairs
from onoma.writing.characters import CharacterMap, base_letters
from onoma.writing.normalise import target_form
from onoma.writing.registry import main_script

# With fewer names of several words, or so small a share of them, a list is one of single words.
_LEAST_WHOLE_NAMES, _LEAST_WHOLE_SHARE = 200, 0.05
_UNACCENTED = CharacterMap(lambda letter: "'" if letter in "’ʻʿʾ" else base_letters(letter))


@dataclass
class Corpus:
    """`whole` says that it is a list of whole names. `skipped` has the unreadable pairs."""

    source: Language
    target: Language
    style: Style
    whole: bool
    unaccented: bool
    pairs: list[ListedPair]
    dev: list[ListedPair] | None
    skipped: dict[int, str]
    balance: Balance | None = None
    dropping: Collection[tuple[str, str]] = ()  # words whose spelling leaves a part out

    @property
    def native(self) -> Language:
        """The language that is not English, of a corpus that has English on one side."""
        return self.target if self.source.script.international else self.source

    def key_of(self, word: WordPair) -> tuple[str, str]:
        """A pair of words in the model's letters, with no affix where both have one."""
        source, target = word.stems or (word.source, word.target)
        return source, self.letters(target)

    def words_of(self, pairs: Sequence[ListedPair]) -> list[WordPair]:
        """The linked words of some pairs."""
        cut = bool(self.source.fused_article) and ARTICLE in self.style.affixes
        return [word for pair in pairs for word in word_pairs(pair, self.source, self.target, cut)]

    @cached_property
    def words(self) -> list[WordPair]:
        """Those of the training pairs."""
        words = self.words_of(self.pairs)
        if not self.dropping:
            return words
        return [word for word in words if self.key_of(word) not in self.dropping]

    def letters(self, spelling: str) -> str:
        """A target word in the letters that the model is to write."""
        if spelling.isascii() and not self.style.dotted_i:
            return spelling.lower()
        letters = target_form(spelling, self.style.dotted_i)
        return _UNACCENTED.of(letters) if self.unaccented else letters


def _link(
    pairs: list[ListedPair],
    dev: list[ListedPair],
    languages: tuple[Language, Language],
    whole: bool,
    seed: int,
    work: Work,
) -> None:
    if language := syllabic_language(*languages):
        for pair in (*pairs, *dev):
            native, latin = pair.pair[:2] if language is languages[0] else pair.pair[1::-1]
            pair.own = own_syllables(native, latin, pair.pair.kind, language)
    if whole:
        others, other_dev = (
            [pair for pair in some if not is_own_person(pair)] for some in (pairs, dev)
        )
        link_by_sound(others, other_dev, languages[0].script, languages[1].script, seed, work)
    else:
        for pair in (*pairs, *dev):
            link_by_position(pair)


def _balanced(corpus: Corpus, recipe: Recipe) -> Corpus:
    """A model to publish also leaves out the pairs that teach dropping a part of a name."""
    uses: Counter[tuple[str, str]] = Counter()
    for word in corpus.words:
        if word.stems and all(key := corpus.key_of(word)):
            uses[key] += round(word.listed.pair.weight)
    balance = (
        learn_balance(list(uses), corpus.source.script, corpus.target.script) if uses else None
    )
    dropping = dropping_pairs(uses, balance) if balance and recipe.compact else ()
    return replace(corpus, balance=balance, dropping=dropping)


def read_corpus(
    pairs: Sequence[NamePair], dev: Sequence[NamePair] | None, recipe: Recipe, work: Work
) -> Corpus:
    """Raises TrainingError if no pair can be used."""
    sources, targets = [pair.source for pair in pairs], [pair.target for pair in pairs]
    source_script, target_script = main_script(sources), main_script(targets)
    if source_script is None or target_script is None:
        raise TrainingError("no usable pair: training needs names, in letters, on both sides")
    source = language_in(source_script, recipe.languages[0])
    target = language_in(target_script, recipe.languages[1])
    several = max(sum(" " in text.strip() for text in side) for side in (sources, targets))
    whole = recipe.compact or several >= max(_LEAST_WHOLE_NAMES, _LEAST_WHOLE_SHARE * len(pairs))
    marks = shared_affixes(source, target) if whole else affixes_read(source, target, ())
    informal = whole and bool(source_script.informal)
    reader = PairReader(source, target, marks, informal)
    listed, skipped = reader.read_all(pairs)
    if not listed:
        raise TrainingError(f"no usable pair: {next(iter(skipped.values()))}")
    checks = None if dev is None else reader.read_all(dev)[0]
    _link(listed, checks or [], (source, target), whole, recipe.seed, work)
    foreign = [pair for pair in listed if not pair.own]
    people = [pair for pair in foreign if pair.pair.kind != PLACE]  # places often run together
    separator, hyphen = habits.joints(people or foreign, target_script)
    unaccented = recipe.compact and target_script.international
    style = Style(
        *recipe.languages,
        informal=informal,
        affixes=habits.affix_forms(listed, sorted(marks), target),
        capitals=habits.has_capitals(sources, targets),
        dotted_i=not unaccented and habits.has_dotted_i(targets),
        separator=separator,
        hyphen=hyphen,
    )
    corpus = Corpus(source, target, style, whole, unaccented, listed, checks, skipped)
    stems = sorted({word.stems for word in corpus.words if word.stems})
    spelt = [(word, letters) for word, spelling in stems if (letters := corpus.letters(spelling))]
    strict = habits.keeps_rules([letters for _, letters in spelt], target_script)
    corpus.style = replace(
        style, strict=strict, initials=habits.initials(listed, spelt, target_script)
    )
    return _balanced(corpus, recipe) if whole else corpus
