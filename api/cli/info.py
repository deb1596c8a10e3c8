"""`onoma info`."""

import json
from collections.abc import Iterator, Mapping

import click

from onoma.cli.streams import write
from onoma.formats.model_file import ModelFile, bundled_names


def _outline(values: Mapping[str, object], indent: str = "") -> Iterator[str]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from [f"{indent}{key}:\n", *_outline(value, indent + "  ")] if value else []
        else:
            shown = ", ".join(map(str, value)) if isinstance(value, list) else value
            yield f"{indent}{key}: {'none' if shown is None else shown}\n"


@click.command()
@click.argument("argument", required=False, metavar="[MODEL]")
@click.option(
    "-m", "--model", metavar="MODEL", help="A model file, or the name of a bundled model."
)
@click.option("--json", "as_json", is_flag=True, help="Write JSON.")
def info(argument: str | None, model: str | None, as_json: bool) -> None:
    """Describe a model, or list the bundled ones.

    \b
    Examples:
      onoma info
      onoma info -m ar-en
    """
    if name := model or argument:
        file = ModelFile.open(name)
        file.check_whole()
        write(
            json.dumps(file.info(), indent=2, ensure_ascii=False) + "\n"
            if as_json
            else "".join(_outline(file.info()))
        )
        return
    files = {name: ModelFile.open(name) for name in bundled_names()}
    if as_json:
        write(
            json.dumps(
                {name: file.info() for name, file in files.items()}, indent=2, ensure_ascii=False
            )
            + "\n"
        )
        return
    for name, file in files.items():
        manifest = file.manifest
        scripts = f"{manifest.source_script} to {manifest.target_script}"
        write(
            f"{name:<7}{scripts:<17}{manifest.pairs['used']:>7,} pairs  "
            f"{len(file.data) / 1e6:.1f} MB  counts: {manifest.counts or 'none'}\n"
        )
