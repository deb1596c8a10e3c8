"""`align` over a file."""

import unicodedata

from onoma.base.errors import check_choice
from onoma.base.limits import MAX_NAME_CHARACTERS
from onoma.base.work import batched
from onoma.files.streams import (
    DETECTED,
    QUIET,
    Faults,
    Output,
    Report,
    cell,
    check_output,
    output_file,
    write,
)
from onoma.formats.moses_formats import format_links
from onoma.formats.pair_files import FilePair, read_pairs
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.spelling.evaluating import check_direction
from onoma.training.aligning import Aligned, align_names
from onoma.transliterator import Transliterator, engine_of

_LEFT_TO_RIGHT = "\u200e"


def _label(letter: str) -> str:
    """A letter two columns wide. A mark keeps a terminal from turning the row round."""
    turned = unicodedata.bidirectional(letter) in ("R", "AL")
    mark = _LEFT_TO_RIGHT * turned
    return mark + letter + mark + " " * (unicodedata.east_asian_width(letter) not in "WF")


def _grid(pair: Aligned) -> str:
    rows = [
        _label(letter)
        + " "
        + " ".join("# " if (j, i) in pair.links else ". " for i in range(len(pair.target)))
        for j, letter in enumerate(pair.source)
    ]
    return "".join(
        row.rstrip() + "\n" for row in ["   " + " ".join(map(_label, pair.target)), *rows, ""]
    )


def _text(pair: FilePair, found: Aligned, form: str) -> str:
    if form == "grid":
        return _grid(found)
    if form == "tsv":
        return f"{cell(pair.source)}\t{cell(pair.target)}\t{format_links(found.links)}\n"
    return format_links(found.links) + "\n"


def _is_too_long(pair: FilePair) -> bool:
    return len(pair.source) + len(pair.target) > MAX_NAME_CHARACTERS


def align_file(
    model: Transliterator,
    pairs: FilePath,
    output: Output,
    *,
    format: str = "pharaoh",
    layout: Layout = DETECTED,
    encoding: str | None = None,
    report: Report = QUIET,
) -> int:
    """Link the letters of each pair, and give the number of lines that failed."""
    check_choice("format", format, ("pharaoh", "tsv", "grid"))
    opened = engine_of(model).file
    check_output(output, [pairs, opened.name])
    listed = read_pairs(TextFile(pairs, encoding, opened.scripts), layout)
    check_direction(*opened.scripts, [pair[:2] for pair in listed])
    faults = Faults(listed[0].file, report)
    with output_file(output) as file:
        for batch in batched(listed, 500):
            results = align_names(opened, [("", "") if _is_too_long(p) else p[:2] for p in batch])
            write(file, "".join(_text(*both, format) for both in zip(batch, results, strict=True)))
            for pair, found in zip(batch, results, strict=True):
                if _is_too_long(pair):
                    cause = f"the pair is longer than {MAX_NAME_CHARACTERS:,} characters"
                    faults.error(pair.line, cause)
                elif not found.links:
                    faults.warning(pair.line, "no letters could be linked")
    return faults.finish()
