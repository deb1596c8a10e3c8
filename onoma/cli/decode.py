"""`onoma decode`."""

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import REPORT, destination, finish, names_or_file
from onoma.files import Layout


@click.command()
@click.argument("arguments", nargs=-1, metavar="[FILE | NAME...]")
@click.option(
    "-n",
    type=options.LIST_SIZE,
    default=1,
    metavar="N",
    help="Alternatives for each name, up to 1000.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "tsv", "csv", "jsonl", "moses", "news"]),
    help="Default: text, or tsv if N is above 1.",
)
@click.option(
    "--name",
    "names",
    multiple=True,
    metavar="NAME",
    help="A name to spell, even if a file has that name.",
)
@click.option(
    "--append", is_flag=True, help="Write the input table, with the spellings as new columns."
)
@click.option(
    "--confidence",
    is_flag=True,
    help="With --append: a column for the chance that the best spelling is right.",
)
@options.output
@options.decoding
@options.name_files
@options.buckwalter
@options.jobs
def decode(
    speller: onoma.Speller,
    layout: Layout,
    arguments: tuple[str, ...],
    n: int,
    form: str | None,
    names: tuple[str, ...],
    append: bool,
    confidence: bool,
    output: str | None,
    encoding: str | None,
    buckwalter: bool,
    jobs: int | None,
) -> None:
    """Spell names: one on each line of FILE or of standard input, or given as arguments.

    \b
    Examples:
      onoma decode "نجيب محفوظ" Чайковский
      onoma decode --to zh -n 5 --format jsonl names.txt
      onoma decode people.csv --column "Full Name" --append -o people.xlsx
    """
    is_workbook = (output or "").lower().endswith(".xlsx")
    if (form and (append or is_workbook)) or (append and names):
        raise click.UsageError(
            "--append takes a table, and like -o FILE.xlsx has no other --format"
        )
    if confidence and not append:
        raise click.UsageError("--confidence needs --append; --format tsv gives a list's scores")
    scripts = ["Latin"] if buckwalter else speller.scripts
    errors = files.spell_file(
        speller,
        names_or_file(arguments, scripts, names, table=append or bool(layout.columns)),
        destination(output),
        n=n,
        format=form,
        append=append,
        confidence=confidence,
        layout=layout,
        encoding=encoding,
        buckwalter=buckwalter,
        jobs=jobs,
        report=REPORT,
    )
    finish(errors)
