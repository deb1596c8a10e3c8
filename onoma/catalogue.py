"""What there is to choose from: models, schemes, and the values of keywords."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from onoma.base.errors import check_choice
from onoma.formats.text_files import FilePath
from onoma.languages.registry import all_languages
from onoma.spelling.official import OfficialSpeller
from onoma.spelling.options import PERSON
from onoma.stores.model_file import ModelFile, bundled_names

# By module and name, so that asking for one loads no other.
_CHOICES = {
    "kind": "spelling.options.KIND_CHOICES",
    "match_kind": "spelling.options.MATCHED_KINDS",
    "chinese": "spelling.options.CHINESE_FORMS",
    "own_names": "spelling.options.OWN_NAME_RULES",
    "prefixes": "mt.unknown_words.PREFIX_RULES",
    "method": "mining.sentences.METHODS",
    "system": "training.systems.SYSTEMS",
}


@dataclass(frozen=True)
class SchemeInfo:
    """A scheme of one language, and how it writes the name `example`."""

    language: str
    name: str
    authority: str
    year: int
    example: str
    spelling: str
    note: str  # of the language: which rules it has none for, and why


def choices(keyword: str) -> Sequence[str]:
    """The values that a keyword such as `kind` takes."""
    check_choice("the keyword", keyword, _CHOICES)
    module, _, name = _CHOICES[keyword].rpartition(".")
    values: Sequence[str] = getattr(import_module(f"onoma.{module}"), name)
    return values


def language_names() -> dict[str, str]:
    """The English name of each language, by the code that `to` and `source` take."""
    return {code: language.name for code, language in all_languages().items()}


def schemes(language: str | None = None) -> list[SchemeInfo]:
    """Every scheme that has a plain name, of one language or of each."""
    if language is not None:
        check_choice("the language", language, all_languages())
    found = []
    for code in [language] if language else all_languages():
        own = all_languages()[code]
        for name, scheme in own.schemes.items():
            written = OfficialSpeller(own, scheme, PERSON, {}).spell([own.example])[0]
            about = scheme.authority, scheme.year, own.example, written.text
            found.append(SchemeInfo(code, name, *about, own.scheme_note))
    return found


def bundled_models() -> dict[str, dict[str, Any]]:
    """The manifest of each bundled model, with its size in `bytes`, by its name."""
    files = {name: ModelFile.open(name) for name in bundled_names()}
    return {name: {**file.info(), "bytes": len(file.data)} for name, file in files.items()}


def model_info(model: FilePath) -> dict[str, Any]:
    """The manifest of a file or a bundled model, once all of it is found to be whole."""
    file = ModelFile.open(model)
    file.check_whole()
    return file.info()
