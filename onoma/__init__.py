"""Onoma learns to spell names in another script from a list of name pairs.

The names in `__all__` are the public interface; docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from onoma.base.errors import InputError, ModelError, OnomaError, OnomaWarning, TrainingError

if TYPE_CHECKING:
    from onoma.any_language import nbest, transliterate, transliterate_all
    from onoma.filler import Filler
    from onoma.matcher import Match, Matcher
    from onoma.miner import mine, sift
    from onoma.mining.found import MinedPair
    from onoma.transliterator import Candidate, Transliterator, load, train

__all__ = [
    "Candidate",
    "Filler",
    "InputError",
    "Match",
    "Matcher",
    "MinedPair",
    "ModelError",
    "OnomaError",
    "OnomaWarning",
    "TrainingError",
    "Transliterator",
    "load",
    "mine",
    "nbest",
    "sift",
    "train",
    "transliterate",
    "transliterate_all",
]
__version__ = "0.1.0"

# Loaded on first use, so that the command line starts without what it does not need.
_HOMES = {
    **dict.fromkeys(("Candidate", "Transliterator", "load", "train"), "transliterator"),
    **dict.fromkeys(("Match", "Matcher"), "matcher"),
    **dict.fromkeys(("mine", "sift"), "miner"),
    **dict.fromkeys(("nbest", "transliterate", "transliterate_all"), "any_language"),
    "Filler": "filler",
    "MinedPair": "mining.found",
}


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'onoma' has no attribute {name!r}")
        return getattr(import_module(f"onoma.{_HOMES[name]}"), name)
