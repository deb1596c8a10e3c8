"""The public name lists that the scripts take as an argument."""

from collections.abc import Iterable
from pathlib import Path

from onoma.formats.pair_files import read_pairs
from onoma.formats.rows import Layout
from onoma.formats.text_files import TextFile


def names_folder(data: Path) -> Path:
    """`data`, or its folder `names` if it has one."""
    if not data.is_dir():
        raise SystemExit(
            f"{data} is not a folder; docs/results.md says what the data must look like"
        )
    return data / "names" if (data / "names").is_dir() else data


def read(path: Path) -> list[tuple[str, str]]:
    """The pairs of a tab-separated list."""
    layout = Layout(columns=("1", "2"), delimiter="\t", header=False)
    return [(pair.source, pair.target) for pair in read_pairs(TextFile(path), layout)]


def references(pairs: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    """The right answers of each distinct source, in lower case."""
    found: dict[str, set[str]] = {}
    for source, target in pairs:
        found.setdefault(source, set()).add(target.lower())
    return found


def print_table(headings: Iterable[object], rows: Iterable[Iterable[object]]) -> None:
    """A Markdown table."""
    top = list(headings)
    lines: list[Iterable[object]] = [top, ["---"] * len(top), *rows]
    for row in lines:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
