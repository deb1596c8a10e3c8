"""`onoma rerank`."""

import click

from onoma import files
from onoma.cli import options
from onoma.cli.streams import (
    destination,
)


@click.command()
@click.argument("file", default="-", metavar="[NBEST]")
@click.option(
    "--counts",
    metavar="SOURCE",
    required=True,
    help="names, wordfreq:LANG or a file, or names+ one of those.",
)
@options.counts_encoding
@click.option(
    "--weight",
    type=click.FloatRange(0, 1e6),
    default=1.0,
    metavar="W",
    help="Scale the counts against the list's own scores.",
)
@options.sort_by_count
@click.option("-n", type=click.IntRange(1), metavar="N", help="Keep only the best N of each list.")
@options.encoding
def rerank(
    file: str,
    counts: str,
    counts_encoding: str | None,
    weight: float,
    sort_by_count: bool,
    n: int | None,
    encoding: str | None,
) -> None:
    """Rerank an N-best list by word counts: Moses' format, or decode's tsv or jsonl.

    \b
    Example:
      onoma decode -m ar-en --counts none -n 20 كلينتون | onoma rerank --counts wordfreq:en -n 3
    """
    files.rerank_file(
        file,
        destination(),
        counts=counts,
        counts_encoding=counts_encoding,
        weight=weight,
        sort_by_count=sort_by_count,
        n=n,
        encoding=encoding,
    )
