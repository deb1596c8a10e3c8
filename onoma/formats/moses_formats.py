"""Moses' N-best lists, phrase tables and XML input, and Pharaoh links."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence

from onoma.base.errors import InputError
from onoma.toolkit_wrappers.moses_text import escape, unescape

# The paper's marker between the words of a name; a space would split the token.
MIDDLE = "_middle"
_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


def letter_token(letter: str) -> str:
    """One letter as a Moses or ARPA token."""
    return MIDDLE if letter == " " else letter if letter.isalpha() else escape(letter)


def spelt_out(text: str) -> str:
    """A name as space-separated letter tokens."""
    return " ".join(text if text.isalpha() else map(letter_token, text))


def run_together(tokens: str) -> str:
    """The text of a candidate, whether its tokens are letters or words."""
    parts = [" " if token == MIDDLE else unescape(token) for token in tokens.split()]
    return ("" if all(len(part) == 1 for part in parts) else " ").join(parts)


def nbest_line(index: int, text: str, features: Mapping[str, float], total: float) -> str:
    """One line of an N-best list; `index` counts from 0."""
    scores = " ".join(f"{name}= {value:.4f}" for name, value in features.items())
    return f"{index} ||| {spelt_out(text)} ||| {scores} ||| {total:.4f}\n"


def phrase_line(source: str, target: str, scores: Iterable[float], links: str, counts: str) -> str:
    """One line of a phrase table, from tokens that are already escaped."""
    probabilities = " ".join(f"{max(score, 1e-30):.6g}" for score in scores)
    return f"{source} ||| {target} ||| {probabilities} ||| {links} ||| {counts}\n"


def xml_option(token: str, texts: Sequence[str], probabilities: Sequence[float]) -> str:
    """XML input that offers `texts` for `token`, which is already escaped."""
    translations = "||".join(map(escape, texts))
    translations += " " * translations.endswith("\\")  # or Moses would read \" as a quote in it
    chances = "||".join(f"{max(probability, 1e-6):.6f}" for probability in probabilities)
    return f'<n translation="{translations}" prob="{chances}">{token}</n>'


def parse_score(text: str) -> float:
    """A finite number; InputError for anything else."""
    try:
        score = float(text)
    except ValueError:
        score = math.nan
    if not math.isfinite(score):
        raise InputError(f"the score {text.strip()!r} is not a number")
    return score


def parse_links(line: str, source_length: int, target_length: int) -> list[tuple[int, int]]:
    """Pharaoh links, checked against the lengths of what they link."""
    links = []
    for token in line.split():
        if not (match := _LINK.fullmatch(token)):
            raise InputError(f"{token!r} is not a link such as 0-1")
        source, target = int(match[1]), int(match[2])
        if source >= source_length or target >= target_length:
            raise InputError(
                f"the link {token} is outside its pair, of lengths "
                f"{source_length} and {target_length}"
            )
        links.append((source, target))
    return links


def format_links(links: Iterable[Sequence[int]]) -> str:
    """Links as Pharaoh text."""
    return " ".join(f"{source}-{target}" for source, target in links)
