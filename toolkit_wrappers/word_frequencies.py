"""Word frequencies, from wordfreq."""

from collections.abc import Iterator
from functools import cache


def languages() -> list[str]:
    """The codes of the languages that wordfreq has a list for."""
    import wordfreq

    return sorted(wordfreq.available_languages("best"))


def data_stamp() -> str:
    """A value that changes when wordfreq is reinstalled, found without the cost of importing it."""
    import importlib.util
    import os

    spec = importlib.util.find_spec("wordfreq")
    status = os.stat(spec.origin if spec and spec.origin else __file__)
    return f"{status.st_size}-{status.st_mtime_ns}"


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
