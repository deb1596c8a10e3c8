from onoma.spelling.ranking import Ranking

def best_pairs(
    lefts: list[str],
    left_scores: list[float],
    joint: str,
    rights: list[str],
    right_scores: list[float],
    size: int,
) -> tuple[list[str], list[float], list[int]]: ...
def summed(parts: list[tuple[float, Ranking]]) -> tuple[list[str], list[float]]: ...
