"""Learning what each letter accounts for, and finding the pairs that drop a part of a name."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from onoma.base.hashed import encoded
from onoma.spelling.balance import Balance, Consonants
from onoma.writing.characters import base_letters
from onoma.writing.script import Script

_NOT_COUNTED = "aeiouhwy"  # h mostly ends a digraph, and w and y are often vowels
_RIDGE = 5.0
_SHORTEST_PART = 3
# In consonants: so many are a name of their own, and so many cannot be silent letters.
_A_PART, _TOO_MANY = 1.5, 3.2

Pair = tuple[str, str]


def _latin_consonants(words: Sequence[str]) -> dict[str, float]:
    found = {}
    for letter in sorted(set("".join(words))):
        sounds = base_letters(letter).replace("x", "ks")
        found[letter] = float(sum(c.isalpha() and c not in _NOT_COUNTED for c in sounds))
    return found


def _fitted(words: Sequence[str], wanted: np.ndarray) -> dict[str, float]:
    """Least squares. A mark that silences a letter counts less than nothing."""
    from scipy.sparse import csr_matrix

    codes, starts = encoded(words)
    letters, ids = np.unique(codes, return_inverse=True)
    single = np.append(True, codes[1:] != codes[:-1])
    single[starts[:-1]] = True
    uses = csr_matrix((single.astype(float), ids, starts), (len(words), len(letters)))
    normal = (uses.T @ uses).toarray() + _RIDGE * np.eye(len(letters))
    values = np.linalg.solve(normal, uses.T @ wanted).round(2)
    return dict(zip(map(chr, letters.tolist()), values.tolist(), strict=True))


def learn_balance(pairs: Sequence[Pair], source: Script, target: Script) -> Balance | None:
    """From pairs of words, if one side is Latin and the other an alphabet or a syllabary."""
    if source.international == target.international or source.logographic or target.logographic:
        return None
    sources, targets = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    latin, native = (sources, targets) if source.international else (targets, sources)
    counted = _latin_consonants(latin)
    fitted = _fitted(native, Consonants(counted).counts(latin))
    return Balance.of(counted, fitted) if source.international else Balance.of(fitted, counted)


def _ends(word: str) -> list[str]:
    cuts = range(_SHORTEST_PART, len(word) - 1)
    return [*(word[:cut] for cut in cuts), *(word[-cut:] for cut in cuts)]


def _cut_short(uses: Counter[Pair]) -> set[Pair]:
    """Amini as امین, where that is mostly Amin, and Amini mostly a longer word that starts so."""
    usual: list[dict[str, str]] = [{}, {}]
    for pair, _ in uses.most_common():
        usual[0].setdefault(pair[0], pair[1])
        usual[1].setdefault(pair[1], pair[0])

    def extends(longer: str, shorter: str) -> bool:
        return longer != shorter and longer.startswith(shorter)

    return {
        (source, target)
        for source, target in uses
        if (extends(usual[0][source], target) and extends(source, usual[1][target]))
        or (extends(usual[1][target], source) and extends(target, usual[0][source]))
    }


def dropping_pairs(uses: Counter[Pair], balance: Balance) -> set[Pair]:
    """Those whose shorter side is a known spelling of one end of the longer, or is far too short.

    So محمدرضا as Mohammad goes, and رينو as Renault stays.
    """
    pairs = list(uses)
    sides = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    gaps = balance.source.counts(sides[0]) - balance.target.counts(sides[1])
    found = _cut_short(uses)
    for row in np.flatnonzero(np.abs(gaps) > _A_PART):
        source, target = pairs[row]
        if gaps[row] > 0:
            parts = [(end, target) for end in _ends(source)]
        else:
            parts = [(source, end) for end in _ends(target)]
        if abs(gaps[row]) > _TOO_MANY or any(uses[part] >= uses[source, target] for part in parts):
            found.add((source, target))
    return found
