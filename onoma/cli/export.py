"""`onoma export`."""

from pathlib import Path

import click

import onoma
from onoma import files
from onoma.cli import options


@click.command()
@options.model_name
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    required=True,
    help="Where to write the files.",
)
def export(model: str, output: Path) -> None:
    """Write a model for Moses: a phrase table, its letter model as ARPA, and moses.ini.

    \b
    Example:
      onoma export -m ar-en -o exported
    """
    written = files.export(onoma.load(model), output)
    click.echo(f"Wrote {', '.join(written)} in {output}.", err=True)
