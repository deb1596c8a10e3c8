"""`onoma train`."""

import time

import click

import onoma
from onoma.cli import options
from onoma.cli.streams import (
    progress_bars,
)
from onoma.files import Layout, train_files


@click.command()
@click.argument("files", nargs=-1, metavar="PAIRS...")
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model file to write.")
@click.option(
    "--dev",
    metavar="PAIRS",
    help="Pairs to tune on. Default: a seeded slice of the training pairs.",
)
@click.option(
    "--system",
    type=click.Choice(onoma.choices("system")),
    default="default",
    help="The default, or a paper's system.",
)
@click.option(
    "--counts",
    metavar="SOURCE",
    help="names, wordfreq:LANG or a file, or names+ one of those; decoding then uses it too.",
)
@options.counts_encoding
@click.option("--neural", is_flag=True, help="Add the neural feature: more accurate, and slower.")
@click.option(
    "--neural-seconds",
    type=click.FloatRange(0, min_open=True),
    metavar="S",
    help="Its time budget. Default: 780.",
)
@click.option(
    "--letter-order",
    type=click.IntRange(2, 6),
    metavar="N",
    help="The order of the letter model, 2 to 6.",
)
@click.option(
    "--gold-links",
    metavar="FILE",
    help="Pharaoh letter links, to tune the block score of l-block and lcbe.",
)
@options.letter_lm
@click.option(
    "--target-names", metavar="FILE", help="More names in the target script, for the letter model."
)
@click.option(
    "--places", metavar="LANG", help="Offer the known places of this language, such as ar."
)
@click.option("--skipped", metavar="FILE", help="List the pairs that were left out, and why.")
@click.option(
    "--seed", type=int, default=0, metavar="N", help="The same data and seed give the same model."
)
@options.pair_files
@options.jobs
def train(
    files: tuple[str, ...],
    output: str,
    dev: str | None,
    system: str,
    counts: str | None,
    counts_encoding: str | None,
    neural: bool,
    neural_seconds: float | None,
    letter_order: int | None,
    gold_links: str | None,
    letter_lm: str | None,
    target_names: str | None,
    places: str | None,
    skipped: str | None,
    seed: int,
    layout: Layout,
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Learn a model from files of name pairs.

    \b
    Example:
      onoma train pairs.tsv -o names.onoma --counts wordfreq:en
    """
    start = time.monotonic()
    with progress_bars() as progress:
        model = train_files(
            files or ["-"],
            output,
            dev=dev,
            system=system,
            counts=counts,
            counts_encoding=counts_encoding,
            neural=neural,
            neural_seconds=neural_seconds,
            letter_order=letter_order,
            gold_links=gold_links,
            letter_lm=letter_lm,
            target_names=target_names,
            places=places,
            skipped=skipped,
            seed=seed,
            layout=layout,
            encoding=encoding,
            jobs=jobs,
            progress=progress,
        )
    pairs = model["pairs"]
    hint = " (--skipped FILE lists them)" if pairs["skipped"] and not skipped else ""
    click.echo(
        f"Wrote {output}, {model['source_script']} to {model['target_script']}, "
        f"in {time.monotonic() - start:.0f} s: "
        f"{pairs['used']:,} pairs used, {pairs['skipped']:,} skipped{hint}.",
        err=True,
    )
