"""The public data folder, as what each bundled model learns from."""

import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from onoma import Transliterator
from onoma.languages.english import ENGLISH
from onoma.languages.language import Language, SyllabicLanguage
from onoma.languages.registry import all_languages
from onoma.spelling.options import ALWAYS, ANY_KIND, PERSON
from onoma.toolkit_wrappers import word_frequencies
from onoma.training.name_pairs import FAMILY, GIVEN, LexiconEntry, NamePair
from onoma.training.own.kanji import Entry
from onoma.training.own.pairs import spelt_by_rule
from onoma.writing.normalise import standard_form

LANGUAGES = {code: one for code, one in all_languages().items() if one is not ENGLISH}
MODELS = tuple(name for code in LANGUAGES for name in (f"{code}-en", f"en-{code}"))
_MOST_WEIGHT = 1000
_MOST_RESPELT_WORDS = 30_000
_MOST_RESPELT_NAMES = 10_000
_MOST_OWN_WORDS = 26_000  # of a list of ordinary words
_LEAST_FATHERS = 500  # bearers of a given name, for its patronymics to be listed
_MOST_ROMANISED = 12_000
_ENGLISH_WORD = 2e-7  # a word this common in English text is a loan, or a foreign name
_NOT_FOR_LETTERS = ("taiwan",)  # romanised syllable by syllable


def rows(path: Path) -> Iterator[list[str]]:
    """The cells of a tab-separated file; none if there is no such file."""
    if path.is_file():
        yield from (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())


def language_of(model: str) -> Language:
    """The language that is not English."""
    return LANGUAGES[model.removeprefix("en-").removesuffix("-en")]


def sources_in(data: Path, folder: str, code: str) -> list[str]:
    """The SOURCE of each file CODE.SOURCE.tsv."""
    return sorted(path.name.split(".")[1] for path in (data / folder).glob(f"{code}.*.tsv"))


def whole_names(data: Path, name: str, part: str) -> list[NamePair]:
    """Latin first, as all pairs here are."""
    return [
        NamePair(latin, standard_form(native), 1.0, kind, int(editions))
        for latin, native, kind, editions, *_ in rows(data / "whole" / name / f"{part}.tsv")
    ]


def words(data: Path, code: str) -> list[NamePair]:
    """The words of Wikidata's people's names."""
    found = [
        NamePair(latin, standard_form(native), min(float(count), _MOST_WEIGHT), ANY_KIND)
        for latin, native, count in rows(data / "words" / f"{code}.tsv")
    ]
    if code == "zh":
        cedpane = rows(data / "names/cedpane.tsv")
        found += [NamePair(latin, standard_form(native)) for latin, native in cedpane]
    # Cutting names into words left half of each that is عبد and a divine name.
    return [pair for pair in found if pair.target != "عبد" or len(pair.source) <= len("abdul")]


def listed_pairs(data: Path, code: str, source: str) -> list[NamePair]:
    """One file of pairs/."""
    # Ordinary words were typed on keyboards that need aa for a long a, which names do without.
    return [
        NamePair(
            latin.replace("aa", "a") if role == "word" else latin,
            standard_form(native),
            min(float(count), _MOST_WEIGHT),
        )
        for latin, native, role, count in rows(data / "pairs" / f"{code}.{source}.tsv")
    ]


def _is_english(pair: NamePair) -> bool:
    """For a list of ordinary words, which are in lower case."""
    return word_frequencies.frequency_table("en").get(pair.source, 0) > _ENGLISH_WORD


def _respelt(data: Path, language: Language, part: str) -> list[NamePair]:
    if not language.corpora.respelt:
        return []
    code, respell = language.corpora.respelt
    names = sorted(whole_names(data, code, part), key=lambda pair: -pair.fame)
    found = [pair._replace(fame=0) for pair in names[:_MOST_RESPELT_NAMES]]
    if part == "train":
        found += sorted(words(data, code), key=lambda pair: -pair.weight)[:_MOST_RESPELT_WORDS]
    own_words = {entry.word.lower() for entry in lexicon(data, language)}
    pairs = []
    for pair in found:
        theirs, latin = pair.target.lower().split(), pair.source.split()
        native = respell(theirs)
        # A name that both peoples bear is no foreign one, and has its own Latin form in each.
        is_shared = own_words.issuperset(native) and len(latin) == len(theirs)
        if not (is_shared and spelt_by_rule(LANGUAGES[code], latin, theirs).all()):
            pairs.append(pair._replace(target=language.script.capitalised(" ".join(native))))
    return pairs


def general_pairs(data: Path, language: Language, part: str) -> list[NamePair]:
    """Wikipedia's names, which are mostly foreigners'."""
    code = language.code
    pairs = whole_names(data, code, part)
    if part == "train":
        pairs += words(data, code)
        known = {(pair.source, pair.target) for pair in pairs}
        for source in sources_in(data, "pairs", code):
            listed = listed_pairs(data, code, source)
            if source in language.corpora.own_pairs:
                pairs += filter(_is_english, listed)
            elif source not in _NOT_FOR_LETTERS:
                pairs += [pair for pair in listed if (pair.source, pair.target) not in known]
    return pairs + _respelt(data, language, part)


def own_pairs(data: Path, language: Language, into_english: bool) -> list[NamePair]:
    """The lists that hold only the language's own names and words."""
    corpora = language.corpora
    sets = [*corpora.own_sets, *corpora.read_only] if into_english else corpora.own_sets
    pairs = [pair for name in sets for pair in whole_names(data, name, "train")]
    for source in corpora.own_pairs:
        listed = listed_pairs(data, language.code, source)
        own = [pair for pair in listed if not _is_english(pair)]
        pairs += own[:: len(own) // _MOST_OWN_WORDS + 1] if own[0].source.islower() else own
    pairs += [
        pair._replace(source=latin, by_rule=True)
        for pair in pairs
        if not into_english
        for latin in language.casual_spellings(pair.source, pair.target)
    ]
    return [pair._replace(local=True) for pair in pairs]


def local_sets(data: Path, language: Language) -> list[str]:
    """The sets of local people, on which a language is tuned and measured."""
    names = f"{language.code}-local", f"{language.code}-folded"
    return [name for name in names if (data / "whole" / name).is_dir()]


def lexicon(data: Path, language: Language) -> list[LexiconEntry]:
    """The words of local names, with their uses summed over all lists."""
    code = language.code
    uses: Counter[tuple[str, str]] = Counter()
    for source in sources_in(data, "lexicons", code):
        for native, role, count in rows(data / "lexicons" / f"{code}.{source}.tsv"):
            uses[standard_form(native), role] += int(count)
    for source in language.corpora.own_pairs:
        for _, native, role, count in rows(data / "pairs" / f"{code}.{source}.tsv"):
            if role in (GIVEN, FAMILY):
                uses[native, role] += int(count)
    # A common reading has many spellings in kanji.
    for source in sources_in(data, "readings", code):
        for _, reading, role, *_ in rows(data / "readings" / f"{code}.{source}.tsv"):
            uses[reading, role] += 1
    for (word, role), bearers in list(uses.items()):
        if role == FAMILY or bearers >= _LEAST_FATHERS:
            for derived in language.derived_words(word, role == GIVEN):
                uses.setdefault((derived, FAMILY if role == FAMILY else ""), bearers // 3 + 1)
    return [
        LexiconEntry(word, role, bearers)
        for (word, role), bearers in sorted(uses.items())
        if all(map(language.script.owns, word[:1] + word[-1:]))
    ]


def kanji_entries(data: Path) -> list[Entry]:
    """Both dictionaries of Japanese names."""
    return [
        Entry(word, reading, role, int(cost[0]) if cost else None)
        for source in sources_in(data, "readings", "ja")
        for word, reading, role, *cost in rows(data / "readings" / f"ja.{source}.tsv")
    ]


def kanji_people(data: Path, part: str) -> list[NamePair]:
    """With their characters as they were written."""
    found = rows(data / "whole/ja-kanji" / f"{part}.tsv")
    return [NamePair(latin, native, kind=kind) for latin, native, kind, *_ in found]


def hanja_readings(data: Path) -> dict[str, list[str]]:
    """Unihan marks the reading that schools teach with E, and those for names with N."""
    found = {}
    for character, field, readings in rows(data / "readings/unihan.tsv"):
        if field == "kHangul":
            marked = sorted(readings.split(), key=lambda one: ("E" not in one, "N" not in one))
            found[character] = [one[0] for one in marked]
    return found


def romanised_lexicon(data: Path, language: Language, reader: Transliterator) -> list[NamePair]:
    """For a language with no rules: its lexicon as its own model into English spells it."""
    if language.in_use or isinstance(language, SyllabicLanguage):
        return []
    paired = {pair.target for pair in own_pairs(data, language, into_english=False)}
    entries = sorted(lexicon(data, language), key=lambda entry: -entry.uses)
    words = list({entry.word: None for entry in entries if entry.word not in paired})
    words = words[:_MOST_ROMANISED]
    found = reader.using(own_names=ALWAYS, kind=PERSON).nbest_all(words, 1)
    return [
        NamePair(candidate.text, word, local=True, by_rule=True)
        for word, some in zip(words, found, strict=True)
        for candidate in some
    ]


def people_of(data: Path, name: str, most: int) -> list[str]:
    """Some native names of a training set's people, for measuring speed."""
    pairs = whole_names(data, name, "train")
    names = sorted({pair.target for pair in pairs if pair.kind == PERSON})
    return random.Random(0).sample(names, min(most, len(names)))
