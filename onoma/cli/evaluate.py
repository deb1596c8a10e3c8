"""`onoma evaluate`."""

import json
from collections.abc import Callable

import click

from onoma.base.work import core_count
from onoma.cli import options
from onoma.cli.streams import write
from onoma.formats.pair_files import FilePair
from onoma.spelling import evaluating
from onoma.spelling.routing import Router


@click.command()
@click.argument("file", default="-", metavar="PAIRS")
@click.option("--json", "as_json", is_flag=True, help="Write JSON, with shares from 0 to 1.")
@options.decoding
@options.pair_files
@options.jobs
def evaluate(
    router: Router,
    file: str,
    as_json: bool,
    read: Callable[..., list[FilePair]],
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Score a model on name pairs. A name on several lines has several right answers.

    \b
    Example:
      onoma evaluate -m names.onoma test.tsv
    """
    if not router.fixed:
        raise click.UsageError("give the model to score, with --model")
    engine = router.engine
    pairs = read(file, engine.source, engine.target)
    scores = evaluating.evaluate(engine, [pair[:2] for pair in pairs], core_count(jobs))
    if as_json:
        write(json.dumps(scores, indent=2) + "\n")
        return
    for key, value in scores.items():
        write(f"{key:<24}{value:>8}\n" if key.endswith("names") else f"{key:<24}{value:>9.2%}\n")
