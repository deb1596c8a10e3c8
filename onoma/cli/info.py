"""`onoma info`."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from itertools import groupby
from typing import Any

import click

import onoma
from onoma.cli.streams import write


def _outline(values: Mapping[str, object], indent: str = "") -> Iterator[str]:
    for key, value in values.items():
        if isinstance(value, dict):
            if value:
                yield f"{indent}{key}:\n"
                yield from _outline(value, indent + "  ")
        elif isinstance(value, list):
            yield f"{indent}{key}: {', '.join(map(str, value))}\n"
        else:
            yield f"{indent}{key}: {'none' if value is None else value}\n"


def _share(scores: Mapping[str, float], what: str, count: str) -> str:
    return f"{scores[what]:.0%}" if scores.get(count) else ""


def _model_lines(models: Mapping[str, Mapping[str, Any]]) -> Iterator[str]:
    names = onoma.language_names()
    row = "{:<7}{:<11}{:<11}{:>6}{:>9}{:>8}{:>9}{:>5}  {}\n".format
    yield row("model", "from", "to", "local", "foreign", "places", "pairs", "MB", "licence")
    for name in sorted(models, key=lambda name: name.removeprefix("en-")[:2]):
        model = models[name]
        test = model["about"]["test"]
        general = test.get("with counts", {})
        yield row(
            name,
            *(names[code] for code in name.split("-")),
            _share(test.get("local", {}), "people_top_1", "people"),
            _share(general, "people_top_1", "people"),
            _share(general, "places_top_1", "places"),
            f"{model['pairs']['used']:,}",
            f"{model['bytes'] / 1e6:.1f}",
            model["about"]["licence"],
        )
    yield "The shares are of unseen whole names whose first spelling is right.\n"


def _scheme_lines() -> Iterator[str]:
    names = onoma.language_names()
    for code, group in groupby(onoma.schemes(), lambda scheme: scheme.language):
        schemes = list(group)
        yield f"{names[code]} ({code}): {schemes[0].example}\n"
        for scheme in schemes:
            yield f"  {scheme.name:<12}{scheme.spelling:<24}{scheme.authority}, {scheme.year}\n"
        if schemes[0].note:
            yield f"  {schemes[0].note}\n"
    yield "The id of any interscript map works too, such as gost-rus-Cyrl-Latn-7.79-2000-2002.\n"


def _json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False) + "\n"


@click.command()
@click.argument("argument", required=False, metavar="[MODEL]")
@click.option(
    "-m", "--model", metavar="MODEL", help="A model file, or the name of a bundled model."
)
@click.option("--schemes", is_flag=True, help="List the official romanisations of each language.")
@click.option("--json", "as_json", is_flag=True, help="Write JSON.")
def info(argument: str | None, model: str | None, schemes: bool, as_json: bool) -> None:
    """Describe a model, or list the bundled ones or the schemes.

    \b
    Examples:
      onoma info
      onoma info -m ar-en
      onoma info --schemes
    """
    if schemes:
        write(_json(list(map(asdict, onoma.schemes()))) if as_json else "".join(_scheme_lines()))
    elif name := model or argument:
        described = onoma.model_info(name)
        write(_json(described) if as_json else "".join(_outline(described)))
    else:
        models = onoma.bundled_models()
        write(_json(models) if as_json else "".join(_model_lines(models)))
