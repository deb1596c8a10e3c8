"""Onoma learns to spell names in another script from a list of name pairs.

The names in `__all__` are the public interface; docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from onoma.base.errors import InputError, ModelError, OnomaError, OnomaWarning, TrainingError

if TYPE_CHECKING:
    from onoma.any_language import nbest, transliterate, transliterate_all
    from onoma.catalogue import (
        SchemeInfo,
        bundled_models,
        choices,
        language_names,
        model_info,
        schemes,
    )
    from onoma.filler import Filler
    from onoma.matcher import Match, Matcher
    from onoma.miner import mine, sift
    from onoma.mining.found import MinedPair
    from onoma.speller import Speller, Spelling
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
    "SchemeInfo",
    "Speller",
    "Spelling",
    "TrainingError",
    "Transliterator",
    "bundled_models",
    "choices",
    "language_names",
    "load",
    "mine",
    "model_info",
    "nbest",
    "schemes",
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
    **dict.fromkeys(("Speller", "Spelling"), "speller"),
    **dict.fromkeys(("SchemeInfo", "bundled_models", "choices"), "catalogue"),
    **dict.fromkeys(("language_names", "model_info", "schemes"), "catalogue"),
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
