"""`onoma match`."""

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import REPORT, as_typed, destination, finish, names_or_file
from onoma.files import Layout


@click.command()
@click.argument("arguments", nargs=-1, metavar="[FILE | NAME...]")
@click.option("--known", metavar="FILE", required=True, help="The names to rank, in any scripts.")
@click.option(
    "-n",
    type=click.IntRange(1),
    default=5,
    show_default=True,
    metavar="N",
    help="Matches for each name.",
)
@click.option("--min-score", type=float, metavar="S", help="Leave out matches with lower log odds.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["tsv", "csv", "jsonl"]),
    help="csv and jsonl add line numbers, other columns, and the reasons. Default: tsv.",
)
@options.output
@options.optional_model
@options.source_language
@click.option(
    "--kind",
    type=click.Choice(onoma.choices("match_kind")),
    default="any",
    help="What the names are names of. Default: a guess for each name.",
)
@options.glossary
@options.name_files
@options.known_file
@options.known_aliases
@options.jobs
def match(
    arguments: tuple[str, ...],
    known: str,
    n: int,
    min_score: float | None,
    form: str | None,
    output: str | None,
    model: str | None,
    language: str | None,
    kind: str,
    glossary: str | None,
    layout: Layout,
    known_layout: Layout,
    known_aliases: str | None,
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Rank known names by how well each fits a name. A score compares names, not people.

    Writes the name, a known name and their log odds, between tabs.

    \b
    Examples:
      onoma match --known staff.txt "فلاديمير بوتين"
      onoma match clients.csv --column Name --known list.csv --known-column 2 -o matches.csv
    """
    if form and (output or "").lower().endswith(".xlsx"):
        raise click.UsageError("-o FILE.xlsx has no other --format")
    if known == "-" and arguments[:1] in ((), ("-",)):
        raise click.UsageError("only one file can be standard input")
    loaded = onoma.load(model) if model else None
    scripts = [loaded.info[f"{side}_script"] for side in ("source", "target")] if loaded else []
    errors = files.match_file(
        loaded,
        names_or_file(arguments, scripts, table=bool(layout.columns)),
        known,
        destination(output),
        n=n,
        min_score=min_score,
        format=form,
        source=language,
        kind=kind,
        glossary=glossary,
        layout=layout,
        known_layout=known_layout,
        known_aliases=known_aliases and as_typed(known_aliases),
        encoding=encoding,
        jobs=jobs,
        report=REPORT,
    )
    finish(errors)
