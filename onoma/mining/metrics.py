"""How well names are found in text or in a list (Lee and Chang, Eqs. 15 to 19)."""

from collections.abc import Sequence
from statistics import fmean

from rapidfuzz.distance import LCSseq


def span_scores(answers: Sequence[tuple[str, str]]) -> dict[str, float]:
    """From (extracted, right) for each name; nothing extracted is an empty string."""
    shared = sum(LCSseq.similarity(extracted, right) for extracted, right in answers)
    return {
        "word_precision": fmean(extracted == right for extracted, right in answers),
        "character_precision": shared / max(sum(len(extracted) for extracted, _ in answers), 1),
        "character_recall": shared / sum(len(right) for _, right in answers),
    }


def rank_scores(ranks: Sequence[int]) -> dict[str, float]:
    """From the rank of each right answer, counted from 1."""
    return {
        "average_rank": fmean(ranks),
        "average_reciprocal_rank": fmean(1 / rank for rank in ranks),
    }
