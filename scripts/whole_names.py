"""The public lists of whole names and of their words, as pairs for each bundled model."""

from collections.abc import Iterator
from pathlib import Path

from onoma.spelling.options import ANY_KIND
from onoma.training.name_pairs import NamePair
from onoma.writing.normalise import standard_form

LANGUAGES = ("ar", "fa", "he", "ru", "el", "hi", "th", "ja", "ko", "zh")
MODELS = tuple(name for code in LANGUAGES for name in (f"{code}-en", f"en-{code}"))
# Folded spelling is good for reading a script, and never for writing it.
_READ_ONLY = {"ar": ["ar-folded"], "fa": ["fa-folded", "ur-folded"]}
_MORE = {"th": ["th-places"]}
_WEIGHTS = {"ur-folded": 0.2}  # or Persian names would get Urdu spellings
_MOST_WEIGHT = 1000


def rows(path: Path) -> Iterator[list[str]]:
    """The cells of a tab-separated file; none if there is no such file."""
    if path.is_file():
        yield from (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())


def language_of(model: str) -> str:
    """The language that is not English."""
    return model.removeprefix("en-").removesuffix("-en")


def sets_of(model: str) -> list[str]:
    """The folders of `whole` that a model learns from."""
    code = language_of(model)
    return [
        code,
        *_MORE.get(code, []),
        *(_READ_ONLY.get(code, []) if model.endswith("-en") else []),
    ]


def whole_names(data: Path, name: str, part: str) -> list[NamePair]:
    """Latin first."""
    return [
        NamePair(latin, standard_form(native), 1.0, kind, int(editions))
        for latin, native, kind, editions in rows(data / "whole" / name / f"{part}.tsv")
    ]


def words(data: Path, code: str) -> list[NamePair]:
    """The words of people's names, Latin first."""
    found = [
        NamePair(latin, standard_form(native), min(float(count), _MOST_WEIGHT), ANY_KIND)
        for latin, native, count in rows(data / "words" / f"{code}.tsv")
    ]
    if code == "zh":
        found += [
            NamePair(latin, standard_form(native))
            for latin, native in rows(data / "names/cedpane.tsv")
        ]
    # Cutting names into words left half of each that is عبد and a divine name.
    return [pair for pair in found if pair.target != "عبد" or len(pair.source) <= len("abdul")]


def pairs_of(data: Path, model: str, part: str) -> list[NamePair]:
    """The pairs of one part, in the model's direction."""
    pairs = [
        pair._replace(weight=_WEIGHTS.get(name, 1.0))
        for name in sets_of(model)
        for pair in whole_names(data, name, part)
    ]
    pairs += words(data, language_of(model)) if part == "train" else []
    return (
        pairs
        if model.startswith("en-")
        else [p._replace(source=p.target, target=p.source) for p in pairs]
    )
