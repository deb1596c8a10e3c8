"""Alternatives as a reader expects them: composed, joined and capitalised."""

import re
from collections.abc import Sequence
from functools import cache

from onoma.writing.characters import compose
from onoma.writing.script import Script

_INNER_CAPITAL = re.compile(r"(?<=\w\w['·])\w|(?<=[^\WODL]')\w")


@cache
def _particle_pattern(script: Script) -> re.Pattern[str]:
    inner = "|".join(re.escape(word.title()) for word in script.particles) or "(?!)"
    articles = (re.escape(mark.title()) for mark in script.initial_markers if mark.endswith("-"))
    return re.compile(rf"(?<= )(?:{inner})(?= \w)|(?<![\w-])(?:{'|'.join(articles) or '(?!)'})")


def lower_particles(text: str, script: Script) -> str:
    """Lower-case "van" and "bin" between the words of a name, and "al-" anywhere."""
    if " " not in text and "-" not in text:
        return text
    return _particle_pattern(script).sub(lambda match: match[0].lower(), text)


def _with_marks(word: str, script: Script) -> str:
    word = word.replace("·", script.separator).replace("-", script.hyphen)
    return lower_particles(_INNER_CAPITAL.sub(lambda match: match[0].lower(), word), script)


def written(words: Sequence[str], script: Script) -> list[str]:
    """Words in a model's letters as a reader expects them: composed, and capitalised as names."""
    text = script.capitalised(compose("\n".join(words)))
    return [w if w.isalpha() else _with_marks(w, script) for w in text.split("\n")] if words else []
