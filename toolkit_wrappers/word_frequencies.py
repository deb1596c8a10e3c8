"""Word frequencies, from wordfreq."""

from collections.abc import Iterator
from functools import cache


def languages() -> list[str]:
    """The codes of the languages that wordfreq has a list for."""
    import wordfreq

    return sorted(wordfreq.available_languages("best"))


def frequencies(language: str, size: str = "best") -> Iterator[tuple[str, float]]:
    """Every listed word with its share of running text, the commonest first."""
    import wordfreq

    for centibels, words in enumerate(wordfreq.get_frequency_list(language, size)):
        share = 10 ** (-centibels / 100)
        for word in words:
            yield word, share


@cache
def frequency_table(language: str) -> dict[str, float]:
    """`frequencies` as a table."""
    return dict(frequencies(language))
