"""`onoma evaluate`."""

import json

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import (
    write,
)
from onoma.files import Layout


@click.command()
@click.argument("file", default="-", metavar="PAIRS")
@click.option("--json", "as_json", is_flag=True, help="Write JSON, with shares from 0 to 1.")
@options.decoding
@options.pair_files
@options.jobs
def evaluate(
    speller: onoma.Speller,
    file: str,
    as_json: bool,
    layout: Layout,
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Score a model on name pairs. A name on several lines has several right answers.

    \b
    Example:
      onoma evaluate -m names.onoma test.tsv
    """
    if not click.get_current_context().params["model"]:
        raise click.UsageError("give the model to score, with --model")
    scores = files.evaluate_file(speller, file, layout=layout, encoding=encoding, jobs=jobs)
    if as_json:
        write(json.dumps(scores, indent=2) + "\n")
        return
    for key, value in scores.items():
        write(f"{key:<24}{value:>8}\n" if key.endswith("names") else f"{key:<24}{value:>9.2%}\n")
