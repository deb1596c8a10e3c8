"""A list's way of writing, learnt so that a model writes as its training targets did."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence

from onoma.languages.language import SERVANT, Language
from onoma.names.cutting import is_word_space
from onoma.names.parts import HYPHEN, SPACE, Kind
from onoma.training.listed_pairs import ListedPair
from onoma.writing.characters import compose
from onoma.writing.normalise import plain, target_form
from onoma.writing.script import Script
from onoma.writing.well_formed import is_well_formed

_PHONETIC = re.compile("[\u0250-\u0258\u025a-\u02afˈˌː]")
_SAMPLE = 3000
_LEAST_DOTLESS = 0.05
_MOST_ILL_FORMED = 0.04
# A list of single words has a few stray phrases, which say nothing of how to join words.
_LEAST_PHRASES = 0.15
_LEAST_AGREEMENT = 0.6
_LONGEST_INITIAL = 3
_LEAST_INITIALS = 3


def _sample(items: Sequence[str]) -> Sequence[str]:
    return items[:: len(items) // _SAMPLE + 1]


def has_capitals(sources: Sequence[str], targets: Sequence[str]) -> bool:
    """No for phonetic script, and where the sources have capitals and the targets go without."""
    sources, targets = _sample(sources), _sample(targets)
    if 2 * sum(map(str.islower, targets)) <= len(targets):
        return True
    phonetic = 3 * sum(bool(_PHONETIC.search(text)) for text in targets) > len(targets)
    return not phonetic and 2 * sum(text != text.lower() for text in sources) <= len(sources)


def has_dotted_i(targets: Sequence[str]) -> bool:
    """Whether the targets are written as Turkish is."""
    letters = Counter(compose("".join(_sample(targets))))
    return letters["İ"] + letters["ı"] > _LEAST_DOTLESS * (letters["i"] + letters["I"])


def keeps_rules(words: Sequence[str], script: Script) -> bool:
    """Whether nearly all the words keep the script's optional rules."""
    words = _sample(words) if script.optional_rules else ()
    return sum(not is_well_formed(word, script) for word in words) <= _MOST_ILL_FORMED * len(words)


def affix_forms(
    pairs: Sequence[ListedPair], marks: Collection[str], target: Language
) -> dict[str, str]:
    """The target's form of each affix. Only where it is attached is there a habit to learn."""
    forms = {mark: target.affixes[mark] for mark in marks}
    written = Counter(
        pair.listed[token.begin : token.end].removesuffix(token.stem)
        for pair in (pairs if target.fused_article else ())
        for token in pair.tokens
        if token.mark == SERVANT
    )
    return (
        forms | {SERVANT: written.most_common(1)[0][0]} if written and SERVANT in forms else forms
    )


def joints(pairs: Sequence[ListedPair], target: Script) -> tuple[str | None, str | None]:
    """What the targets have for a space and for a hyphen; None where they do not show it."""
    seen: dict[object, Counter[str]] = {SPACE: Counter(), HYPHEN: Counter()}
    for pair in pairs:
        typed = [part for part in pair.name.parts if part in seen]
        if typed and len(typed) + 1 == len(pair.words) and len(pair.tokens) in (1, len(pair.words)):
            for part, gap in zip(typed, pair.gaps or [""] * len(typed), strict=True):
                seen[part][gap] += 1

    def usual(counts: Counter[str], least: float) -> str | None:
        for gap, uses in counts.most_common(1):
            own_mark = len(gap) == 1 and (is_word_space(gap) or plain(gap) in ("·", "="))
            if len(gap) <= 1 and (own_mark or uses >= least):
                return gap
        return None

    least = _LEAST_PHRASES * len(pairs)
    separator = usual(seen[SPACE], max(least, 1))
    return separator, usual(seen[HYPHEN], max(least, 1)) if separator != "" else ""


def _shared_start(words: Sequence[str]) -> str:
    """The commonest first letter, with those that nearly always follow it."""
    start = Counter(word[0] for word in words).most_common(1)[0][0]
    while len(start) < _LONGEST_INITIAL:
        words = [word for word in words if word.startswith(start)]
        longer, uses = Counter(word[: len(start) + 1] for word in words).most_common(1)[0]
        if longer == start or uses < max(_LEAST_AGREEMENT * len(words), _LEAST_INITIALS):
            break
        start = longer
    return start


def initials(
    pairs: Sequence[ListedPair], words: Iterable[tuple[str, str]], target: Script
) -> dict[str, str]:
    """For each source letter, what the list has for that initial, or else how such words start."""
    starts, listed = defaultdict(list), defaultdict[str, Counter[str]](Counter)
    for source, spelling in words if target.spaced else ():
        starts[source[0]].append(spelling)
    for pair in pairs:
        for link in pair.links if len(pair.words) > 1 else ():
            word, token = pair.words[link.sources.start], pair.tokens[link.targets.start]
            if word.kind is Kind.INITIAL and pair.listed[token.end :].startswith("."):
                listed[word.text][target_form(token.stem)] += 1
    found = {letter: _shared_start(spellings) for letter, spellings in starts.items()}
    for letter, counts in listed.items():
        form, uses = counts.most_common(1)[0]
        if uses >= _LEAST_INITIALS or letter not in found:
            found[letter] = form
    return dict(sorted(found.items()))
