"""How well ranked candidates match the references of each name."""

from collections.abc import Callable, Collection, Sequence
from statistics import fmean

from rapidfuzz.distance import LCSseq, Levenshtein

DEPTH = 10
RANGES = ("0-20", "20-40", "40-60", "60-80", "80-100", "100")
Answers = Sequence[tuple[Sequence[str], Collection[str]]]  # candidates, and references


def f_score(candidate: str, references: Collection[str]) -> float:
    """NEWS F: from the longest common subsequence with the nearest reference."""
    nearest = min(sorted(references), key=lambda r: len(r) - 2 * LCSseq.similarity(candidate, r))
    return 2 * LCSseq.similarity(candidate, nearest) / (len(candidate) + len(nearest))


def mean_average_precision(candidates: Sequence[str], references: Collection[str]) -> float:
    """NEWS MAP_ref of one name."""
    depths = range(1, len(references) + 1)
    return fmean(len(set(candidates[:k]).intersection(references)) / k for k in depths)


def _first(candidates: Sequence[str]) -> str:
    return candidates[0] if candidates else ""


def spelling_scores(answers: Answers) -> dict[str, float]:
    """Shares from 0 to 1. Edit distances are to the nearest reference."""
    ranks, edits, lengths = [], [], []
    for candidates, references in answers:
        right = (k for k, text in enumerate(candidates[:DEPTH], 1) if text in references)
        ranks.append(next(right, float("inf")))
        first = _first(candidates)
        distance, length = min((Levenshtein.distance(first, r), len(r)) for r in references)
        edits.append(distance)
        lengths.append(length)
    return {
        **{f"top_{k}": fmean(rank <= k for rank in ranks) for k in (1, 5, DEPTH)},
        "within_one_edit": fmean(distance <= 1 for distance in edits),
        "character_error_rate": sum(edits) / sum(lengths),
        "news_acc": fmean(rank == 1 for rank in ranks),
        "news_f": fmean(f_score(_first(c), references) for c, references in answers),
        "news_mrr": fmean(1 / rank for rank in ranks),
        "news_map_ref": fmean(mean_average_precision(c[:DEPTH], r) for c, r in answers),
    }


def gao_scores(answers: Answers, form: Callable[[str], str] = str) -> dict[str, float]:
    """C.A., W.A. and C.A.D. (Gao et al., Eqs. 7 to 9) of first candidates, each put in `form`."""
    accuracies, ranges = [], []
    for candidates, references in answers:
        first = form(_first(candidates))
        shares = [
            (max(len(r) - Levenshtein.distance(first, r), 0), len(r)) for r in map(form, references)
        ]
        right, length = max(shares, key=lambda share: share[0] / share[1])
        accuracies.append(right / length)
        ranges.append(5 * right // length)
    return {
        "ca": fmean(accuracies),
        "wa": fmean(accuracy == 1 for accuracy in accuracies),
        **{f"cad_{name}": ranges.count(k) / len(ranges) for k, name in enumerate(RANGES)},
    }
