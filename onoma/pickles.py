"""The one function that pickles name. Its path and its arguments must never change."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

Reduced = tuple[Callable[..., object], tuple[object, ...]]


def restore(kind: str, *state: Any) -> object:
    """The public object of class `kind`, from plain data and other public objects."""
    # Found by name, since the classes that it restores import this module.
    restored = getattr(import_module("onoma"), kind)
    if kind == "Transliterator":
        from onoma.spelling.options import Options
        from onoma.stores.model_file import ModelFile

        data, name, options = state
        return restored(ModelFile(data, name), Options(**options))
    keywords = state[-1] if isinstance(state[-1], dict) else {}
    return restored(*state[: len(state) - bool(keywords)], **keywords)
