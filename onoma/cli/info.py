"""`onoma info`."""

import json
from collections.abc import Iterator, Mapping

import click

from onoma.cli.streams import write
from onoma.languages.registry import all_languages
from onoma.stores.model_file import ModelFile, bundled_names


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
    write(f"{'model':<7}{'from':<10}{'to':<10}{'people':>7}{'places':>8}{'pairs':>9}{'MB':>5}\n")
    for name in sorted(files, key=lambda name: (name.replace("en-", "") + "-")[:3]):
        manifest, (source, target) = (
            files[name].manifest,
            (all_languages()[code].name for code in name.split("-")),
        )
        scores = manifest.about["test"]["with counts"]
        write(
            f"{name:<7}{source:<10}{target:<10}{scores['people_top_1']:>7.0%}{scores['places_top_1']:>8.0%}"
            f"{manifest.pairs['used']:>9,}{len(files[name].data) / 1e6:>5.1f}\n"
        )
    write("The shares are of unseen whole names whose first spelling is right.\n")
