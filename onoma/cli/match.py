"""`onoma match`."""

import math
from collections.abc import Iterator

import click

from onoma.base.errors import InputError
from onoma.base.forking import forked_map
from onoma.base.work import core_count
from onoma.cli import options
from onoma.cli.match_formats import FORMATS, MatchWriter, Result
from onoma.cli.streams import (
    Faults,
    Status,
    check_output,
    in_batches,
    names_given,
    output_file,
    write,
)
from onoma.formats.glossary import read_glossary
from onoma.formats.name_columns import NameList, Numbered
from onoma.formats.rows import Layout
from onoma.formats.table_output import kind_of
from onoma.formats.text_files import TextFile
from onoma.matching.known_lists import KnownFile, refusal
from onoma.matching.list_search import BATCH, ListSearch
from onoma.matching.name_scorer import NameScorer
from onoma.stores.model_file import ModelFile


def _results(
    search: ListSearch, queries: NameList, n: int, least: float, jobs: int, faults: Faults
) -> Iterator[list[Result]]:
    def run(batch: Numbered) -> list[Result]:
        errors = [refusal(name) for _, name in batch]
        names = ["" if error else name for (_, name), error in zip(batch, errors, strict=True)]
        rows = zip(batch, search.best(names, n), errors, strict=True)
        return [Result(line, str(name), found, error) for (line, name), found, error in rows]

    status = Status("names", len(queries.rows))
    for results in forked_map(run, in_batches(queries.batches, BATCH), jobs):
        for line, name, found, error in results:
            if error:
                faults.error(line, error)
            elif name.strip() and not found:
                faults.warning(line, "no match: no known name has a part that is like it")
        yield [r._replace(found=[f for f in r.found if f.score >= least]) for r in results]
        status.advance(len(results))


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
    type=click.Choice(FORMATS),
    help="csv and jsonl add line numbers, other columns, and each part's share. Default: tsv.",
)
@options.output
@options.optional_model
@options.source_language
@options.glossary
@options.name_files
@options.known_file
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
    glossary: str | None,
    layout: Layout,
    known_layout: Layout,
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
    kind = kind_of(output)
    if form and kind == "xlsx":
        raise click.UsageError("-o FILE.xlsx has no other --format")
    if known == "-" and arguments[:1] in ((), ("-",)):
        raise click.UsageError("only one file can be standard input")
    if output:
        check_output(output, [*arguments, known, glossary])
    opened = ModelFile.open(model) if model else None
    scripts = opened.scripts if opened else ()
    entries = read_glossary(TextFile(glossary, encoding, scripts, True)) if glossary else ()
    scorer = NameScorer(opened, entries, language)
    queries = names_given(arguments, encoding, layout, scripts, secondary=True)
    source = TextFile(known, encoding, scripts, True)
    listed, list_faults = (
        KnownFile(source, known_layout, scorer),
        Faults(source.name, layout.skip_bad_lines),
    )
    for line, cause in listed.errors:
        list_faults.error(line, cause)
    for entry in listed.index.unread:
        list_faults.warning(listed.line(entry), "no letter or digit, so it matches nothing")
    if not listed.index.tries:
        raise InputError(f"{source.name} holds no names")
    faults, writer = Faults(queries.name, layout.skip_bad_lines), MatchWriter(queries, listed)
    least = -math.inf if min_score is None else min_score
    batches = _results(
        ListSearch(scorer, listed.index), queries, n, least, core_count(jobs), faults
    )
    with output_file(output) as file:
        if kind == "xlsx":
            from onoma.formats.workbooks import write_workbook

            rows = (row for results in batches for result in results for row in writer.rows(result))
            write_workbook([writer.headings, *rows], file)
        else:
            form = form or kind or "tsv"
            write(writer.header(form), file=file)
            for results in batches:
                write("".join(writer.text(r, form, kind == "tsv") for r in results), file=file)
    faults.finish(list_faults)
