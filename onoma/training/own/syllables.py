"""Finding the Chinese and Korean own names of a list, and counting their syllables."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product

from onoma.languages.language import Language, SyllabicLanguage
from onoma.names.syllabic import LONGEST_GIVEN, latin_cuts, native_cuts
from onoma.spelling.options import ANY_KIND, PERSON, PLACE
from onoma.spelling.own.own_names import (
    GIVEN,
    IN_PLACE,
    LONGEST_PLACE,
    ROLES,
    SURNAME,
    USUAL_SHARES,
    OwnNames,
    Syllable,
)
from onoma.toolkit_wrappers import word_frequencies
from onoma.training.listed_pairs import ListedPair
from onoma.training.name_pairs import FAMILY, LexiconEntry
from onoma.writing.characters import base_letters, compose
from onoma.writing.normalise import bare_form, standard_form

_LONGEST_SYLLABLE = 7
_LEAST_FIT, _LEAST_MEAN_FIT = 0.4, 0.68
_ORDINARY_LETTERS = 5000
_LEAST_PEOPLE = 20
_LEXICON_USES = 8000  # for each role, about as many as the pairs have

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
        if native.second_family:
            continue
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
    if kind == PERSON:
        return []
    if language.free_romanisation:
        # Places, unlike people, keep to the standard.
        standard = (language.place_name(letters) or "").replace("-", "")
        if kind != PLACE or standard != "".join(words).replace("-", ""):
            return []
        return [(IN_PLACE, letter, language.romanisations(letter)[0]) for letter in letters]
    cut = _best_cut(letters, "".join(words), IN_PLACE, language)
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


def _listed_letters(lexicon: Sequence[LexiconEntry]) -> Counter[tuple[int, str]]:
    """The uses of each surname, and of each letter of a given name."""
    uses: Counter[tuple[int, str]] = Counter()
    for word, role, count in lexicon:
        if role == FAMILY:
            uses[SURNAME, word] += round(count)
        elif len(word) <= LONGEST_GIVEN:
            uses.update({(GIVEN, letter): round(count) for letter in word})
    return uses


def _with_lexicon(
    uses: Counter[Syllable], listed: Counter[tuple[int, str]], language: SyllabicLanguage
) -> dict[Syllable, float]:
    """A lexicon says how common a letter is, and the pairs how it is written."""
    written: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    for (role, letter, latin), count in uses.items():
        written[role, letter][latin] = count
    totals = {role: sum(n for key, n in listed.items() if key[0] == role) for role in ROLES}
    rows: dict[Syllable, float] = defaultdict(float, uses)
    for (role, letter), count in listed.items():
        forms = written[role, letter].copy()
        standard = [language.romanisations(c, role == SURNAME)[:1] for c in letter]
        if role == SURNAME and letter in language.words.surname_readings:
            forms[language.words.surname_readings[letter]] += 1
        elif all(standard) and (len(letter) == 1 or not forms):
            forms["".join(some[0] for some in standard)] += 1
        for latin, n in forms.items():
            rows[role, letter, latin] += _LEXICON_USES * count / totals[role] * n / forms.total()
    return rows


def train_own_names(
    pairs: Sequence[ListedPair], language: SyllabicLanguage, lexicon: Sequence[LexiconEntry] = ()
) -> OwnNames | None:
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
    rows = _with_lexicon(uses, _listed_letters(lexicon), language)
    given = Counter({word: round(count) for word, role, count in lexicon if role != FAMILY})
    return OwnNames.of(language, rows, _ordinary_letters(language), shares, given)
