"""The ways to read a word of running text as attached words and then a name."""

import math
from typing import NamedTuple

from onoma.languages.language import Language

_ARTICLE_SHARE = 0.1
_SHORTEST_NAME = 2
_DOUBLED_START = 1e-4  # the share of names that start with one letter twice, as لل does


class PrefixCut(NamedTuple):
    """The name starts at `cut`. `english` translates the prefix; `article` is romanised."""

    cut: int
    english: str
    article: str
    log_prior: float


def prefix_cuts(letters: str, language: Language) -> list[PrefixCut]:
    """The readings of a normalised word, the whole word first."""
    found = []
    for prefix, english, share in ("", "", 1.0), *language.prefixes:
        if not letters.startswith(prefix):
            continue
        rest = letters[len(prefix) :]
        doubled = language.article and rest.startswith(2 * language.article[0][-1])
        found.append(
            PrefixCut(
                len(prefix), english, "", math.log(share * (_DOUBLED_START if doubled else 1))
            )
        )
        if language.article:
            article, romanised = language.article
            # Arabic drops the article's alif after ل.
            article = article[1:] if prefix.endswith(article[-1]) else article
            if (
                letters.startswith(article, len(prefix))
                and rest not in language.words.not_with_article
            ):
                cut = len(prefix) + len(article)
                found.append(PrefixCut(cut, english, romanised, math.log(share * _ARTICLE_SHARE)))
    return [r for r in found if not r.cut or len(letters) - r.cut >= _SHORTEST_NAME]
