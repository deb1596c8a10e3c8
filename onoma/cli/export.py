"""`onoma export`."""

from pathlib import Path

import click

from onoma.base.atomic_file import replacing
from onoma.cli import options
from onoma.mt.exporting import exported
from onoma.stores.model_file import ModelFile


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
    files = exported(ModelFile.open(model), output)
    output.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        with replacing(output / name) as file:
            file.write(data)
    click.echo(f"Wrote {', '.join(files)} in {output}.", err=True)
