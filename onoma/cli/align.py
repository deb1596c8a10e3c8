"""`onoma align`."""

import unicodedata
from collections.abc import Callable

import click

from onoma.base.limits import MAX_NAME_CHARACTERS
from onoma.base.work import batched
from onoma.cli import options
from onoma.cli.streams import Faults, cell, write
from onoma.formats.moses_formats import format_links
from onoma.formats.pair_files import FilePair
from onoma.spelling.evaluating import check_direction
from onoma.stores.model_file import ModelFile
from onoma.training.aligning import Aligned, align_names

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


@click.command()
@click.argument("file", default="-", metavar="[PAIRS]")
@options.model_name
@click.option(
    "--format",
    "form",
    type=click.Choice(["pharaoh", "tsv", "grid"]),
    default="pharaoh",
    help="tsv puts each pair before its links.",
)
@options.pair_files
def align(
    file: str, model: str, form: str, read: Callable[..., list[FilePair]], encoding: str | None
) -> None:
    """Link the letters of name pairs. Positions count normalised letters, from 0.

    \b
    Example:
      printf 'Clinton\\t克林顿\\n' | onoma align -m en-zh --format grid
    """
    opened = ModelFile.open(model)
    scripts = opened.scripts
    pairs = read(file, *scripts)
    check_direction(*scripts, [pair[:2] for pair in pairs])
    faults = Faults(pairs[0].file)
    for batch in batched(pairs, 500):
        long = [len(pair.source) + len(pair.target) > MAX_NAME_CHARACTERS for pair in batch]
        results, texts = (
            align_names(
                opened,
                [("", "") if over else pair[:2] for pair, over in zip(batch, long, strict=True)],
            ),
            [],
        )
        for pair, found, over in zip(batch, results, long, strict=True):
            if over:
                faults.error(
                    pair.line, f"the pair is longer than {MAX_NAME_CHARACTERS:,} characters"
                )
            elif not found.links:
                faults.warning(pair.line, "no letters could be linked")
            lead = f"{cell(pair.source)}\t{cell(pair.target)}\t" * (form == "tsv")
            texts.append(_grid(found) if form == "grid" else f"{lead}{format_links(found.links)}\n")
        write("".join(texts))
    faults.finish()
