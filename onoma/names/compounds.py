"""Cuts a company's name or an address into words, in a script that is written without spaces."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

from onoma.languages.language import Language
from onoma.writing.kana import KANA

_LONGEST_WORD = 4
_GAIN_OF_A_CUT = 4.0  # a log; word lists hold many compounds, such as 中国银行
_FIXED_LOG = math.log(0.01)
_UNLISTED_LETTER = -20.0  # a log share, below that of any listed word


LogShares = Callable[[Sequence[str]], Sequence[float]]  # minus infinity for a word not listed


def likeliest_words(text: str, logs: Mapping[str, float]) -> list[str]:
    """The cut with the highest product of the words' shares. An unlisted word is one letter."""
    best: list[tuple[float, list[str]]] = [(0.0, [])]
    for end in range(1, len(text) + 1):
        ways = []
        for begin in range(max(0, end - _LONGEST_WORD), end):
            word = text[begin:end]
            if word in logs or len(word) == 1:
                log = logs.get(word, _UNLISTED_LETTER)
                ways.append((best[begin][0] + log + _GAIN_OF_A_CUT, [*best[begin][1], word]))
        best.append(max(ways))
    return best[-1][1]


def _without_lone_letters(cut: Sequence[str]) -> list[str]:
    """Several in a row make a coined name. One joins the word before it, or else the next."""
    words: list[str] = []
    lone = ""
    for word in [*cut, ""]:
        if len(word) == 1:
            lone += word
            continue
        if len(lone) > 1:
            words.append(lone)
        elif words:
            words[-1] += lone
        else:
            word = lone + word
        lone = ""
        if word:
            words.append(word)
    return words


def company_words(text: str, language: Language, log_shares: LogShares) -> list[str]:
    """`log_shares` are those of words in running text. A run of kana is one word."""
    sizes = range(1, _LONGEST_WORD + 1)
    pieces = [text[begin : begin + size] for begin in range(len(text)) for size in sizes]
    listed = zip(pieces, log_shares(list(map(language.as_counted, pieces))), strict=True)
    logs = {word: log for word, log in listed if log > -math.inf}
    logs |= {word: _FIXED_LOG for word in pieces if word in language.words.readings}
    words = []
    for is_kana, letters in groupby(text, KANA.owns):
        run = "".join(letters)
        words += [run] if is_kana else _without_lone_letters(likeliest_words(run, logs))
    return words


def address_words(text: str, language: Language) -> list[str]:
    """The places in a text that is all places with their units; else none."""
    words = []
    begin = 0
    for end in range(1, len(text) + 1):
        if language.without_unit(language.as_counted(text[begin:end])):
            words.append(text[begin:end])
            begin = end
    return words if begin == len(text) else []
