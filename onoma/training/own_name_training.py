"""Finding the Chinese and Korean own names of a list, and counting their syllables."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from onoma.languages.language import Language, SyllabicLanguage
from onoma.names.syllabic import latin_cuts, native_cuts
from onoma.spelling.options import ANY_KIND, PERSON, PLACE
from onoma.spelling.own_names import (
    GIVEN,
    IN_PLACE,
    LONGEST_PLACE,
    SURNAME,
    USUAL_SHARES,
    OwnNames,
    Syllable,
)
from onoma.toolkit_wrappers import word_frequencies
from onoma.training.listed_pairs import ListedPair
from onoma.writing.characters import base_letters, compose
from onoma.writing.normalise import bare_form, standard_form

_LONGEST_SYLLABLE = 7
_LEAST_FIT, _LEAST_MEAN_FIT = 0.4, 0.68
_ORDINARY_LETTERS = 5000
_LEAST_PEOPLE = 20

Cut = tuple[float, list[Syllable]]


def syllabic_language(source: Language, target: Language) -> SyllabicLanguage | None:
    """The language of the two that has such own names, if the other is written in Latin."""
    for language, other in (source, target), (target, source):
        if isinstance(language, SyllabicLanguage) and other.script.international:
            return language
    return None


def _best_cut(letters: str, latin: str, role: int, language: SyllabicLanguage) -> Cut | None:
    if not letters or not latin:
        return None if letters or latin else (0.0, [])
    found = []
    for at in range(1, min(len(latin), _LONGEST_SYLLABLE) + 1):
        fit = language.romanisation_fit(letters[0], latin[:at]) if latin[:at].isalpha() else 0
        if fit >= _LEAST_FIT and (
            rest := _best_cut(letters[1:], latin[at:].lstrip("'-"), role, language)
        ):
            found.append((fit + rest[0], [(role, letters[0], latin[:at]), *rest[1]]))
    return max(found, default=None)


def _as_person(letters: str, words: Sequence[str], language: SyllabicLanguage) -> list[Syllable]:
    found = []
    for native, latin in product(native_cuts([letters]), latin_cuts(words)):
        if len(native.family) > 1 and native.family not in language.words.surnames:
            continue
        fit = language.romanisation_fit(native.family, latin.family, as_surname=True)
        if fit < _LEAST_FIT or not latin.family.isalpha():
            continue
        if rest := _best_cut(native.given[0], "-".join(latin.given), GIVEN, language):
            mean = (fit + rest[0]) / (1 + len(rest[1]))
            found.append((mean, [(SURNAME, native.family, latin.family), *rest[1]]))
    mean, syllables = max(found, default=(0.0, []))
    return syllables if mean >= _LEAST_MEAN_FIT else []


def own_syllables(native: str, latin: str, kind: str, language: SyllabicLanguage) -> list[Syllable]:
    """The syllables of a pair that is an own name; none for any other."""
    letters = compose(bare_form(native))
    if len(letters) > LONGEST_PLACE or not letters.isalpha():
        return []
    words = "".join(c if c == "ü" else base_letters(c) for c in bare_form(latin)).split()
    if len(words) > 1:
        return _as_person(letters, words, language) if kind != PLACE else []
    cut = (
        kind != PERSON
        and not language.free_romanisation
        and _best_cut(letters, "".join(words), IN_PLACE, language)
    )
    return cut[1] if cut else []


def is_own_person(pair: ListedPair) -> bool:
    """Such a name teaches the letter models nothing."""
    return bool(pair.own) and pair.own[0][0] == SURNAME


def _ordinary_letters(language: SyllabicLanguage) -> dict[str, float]:
    """Each letter's share in the different words of the language."""
    words = (word for word, _ in word_frequencies.frequencies(language.code))
    uses = Counter(standard_form("".join(words)))
    own = [(letter, n) for letter, n in uses.most_common() if language.script.owns(letter)]
    total = sum(n for _, n in own)
    return {letter: n / total for letter, n in own[:_ORDINARY_LETTERS]}


def train_own_names(pairs: Sequence[ListedPair], language: SyllabicLanguage) -> OwnNames | None:
    """Only a list with enough whole own names can tell how common they are."""
    uses: Counter[Syllable] = Counter()
    kinds: Counter[str] = Counter()
    learnt = sum(map(is_own_person, pairs)) >= _LEAST_PEOPLE
    # Beside places that are marked as such, a word of unknown kind is a part of a person's name.
    marked = any(pair.pair.kind == PLACE for pair in pairs)
    names = [pair for pair in pairs if pair.pair.kind != ANY_KIND or not marked]
    for pair in names:
        uses.update(pair.own)
        if pair.own:
            person = is_own_person(pair)
            kinds[f"{PERSON if person else PLACE} {len(pair.own) - person}"] += 1
    shares = {kind: round(n / len(names), 5) for kind, n in sorted(kinds.items())}
    if not learnt:
        if language.free_romanisation:
            return None
        shares = {kind: max(share, shares.get(kind, 0)) for kind, share in USUAL_SHARES.items()}
    return OwnNames.of(language, uses, _ordinary_letters(language), shares)
