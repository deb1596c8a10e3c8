"""`onoma align`."""

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import REPORT, destination, finish
from onoma.files import Layout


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
def align(file: str, model: str, form: str, layout: Layout, encoding: str | None) -> None:
    """Link the letters of name pairs. Positions count normalised letters, from 0.

    \b
    Example:
      printf 'Clinton\\t克林顿\\n' | onoma align -m en-zh --format grid
    """
    errors = files.align_file(
        onoma.load(model),
        file,
        destination(),
        format=form,
        layout=layout,
        encoding=encoding,
        report=REPORT,
    )
    finish(errors)
