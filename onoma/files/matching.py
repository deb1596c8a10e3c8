"""`match` over two files."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import BinaryIO

from onoma.base.errors import InputError, check_choice
from onoma.base.forking import forked_batches
from onoma.base.work import core_count
from onoma.files.known_list import KnownList
from onoma.files.match_formats import FORMATS, MatchWriter, Result
from onoma.files.streams import (
    DETECTED,
    QUIET,
    Faults,
    Names,
    Output,
    Report,
    check_output,
    in_batches,
    json_array,
    output_file,
    output_kind,
    read_list,
    write,
)
from onoma.formats.glossary import Glossary
from onoma.formats.name_columns import NameList, Numbered
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath
from onoma.matching.list_search import BATCH
from onoma.names.reader import refusal
from onoma.spelling.options import ANY_KIND
from onoma.transliterator import Transliterator, engine_of


def _results(
    known: KnownList, queries: NameList, n: int, jobs: int, faults: Faults, report: Report
) -> Iterator[list[Result]]:
    def run(batch: Numbered) -> list[Result]:
        errors = [refusal(name) for _, name in batch]
        names = ["" if error else name for (_, name), error in zip(batch, errors, strict=True)]
        rows = zip(batch, known.match_all(names, n), errors, strict=True)
        return [Result(line, str(name), found, error) for (line, name), found, error in rows]

    done = 0
    for results in forked_batches(run, in_batches(queries.batches, BATCH), BATCH, jobs):
        for line, name, found, error in results:
            if error:
                faults.error(line, error)
            elif name.strip() and not found:
                faults.warning(line, "no match: no known name has a part that is like it")
        yield results
        done += len(results)
        report.on_progress("names", done, len(queries.rows))


def _above(least: float, results: list[Result]) -> list[Result]:
    return [one._replace(found=[f for f in one.found if f.score >= least]) for one in results]


def _write(
    batches: Iterable[list[Result]],
    writer: MatchWriter,
    form: str,
    kind: str | None,
    file: BinaryIO,
) -> None:
    results = (result for batch in batches for result in batch)
    if kind == "xlsx":
        from onoma.formats.workbooks.new import write_workbook

        write_workbook(
            [writer.headings, *(row for one in results for row in writer.rows(one))], file
        )
    elif kind == form == "json":
        write(file, "".join(json_array(writer.text(one, "jsonl", False) for one in results)))
    else:
        write(file, writer.header(form))
        for batch in batches:
            write(file, "".join(writer.text(one, form, kind == "tsv") for one in batch))


def match_file(
    model: Transliterator | None,
    names: Names,
    known: FilePath,
    output: Output,
    *,
    n: int = 5,
    min_score: float | None = None,
    format: str | None = None,
    source: str | None = None,
    kind: str = ANY_KIND,
    glossary: Glossary | None = None,
    layout: Layout = DETECTED,
    known_layout: Layout = DETECTED,
    known_aliases: str | None = None,
    encoding: str | None = None,
    jobs: int | None = None,
    report: Report = QUIET,
) -> int:
    """Rank the names of `known` for each name, and give the number of lines that failed."""
    ending = output_kind(output, (*FORMATS, "json", "xlsx"))
    check_choice("format", format or FORMATS[0], FORMATS)
    if format and ending == "xlsx":
        raise InputError("a workbook has no other format")
    if known == names == "-":
        raise InputError("only one file can be standard input")
    opened = None if model is None else engine_of(model).file
    check_output(output, [names, known, glossary, opened and opened.name])
    scripts = opened.scripts if opened else ()
    queries = read_list(names, encoding, layout, scripts, secondary=True)
    listed = KnownList(
        model,
        known,
        source=source,
        kind=kind,
        glossary=glossary,
        layout=replace(known_layout, skip_bad_lines=layout.skip_bad_lines),
        aliases=known_aliases,
        encoding=encoding,
        report=report,
    )
    faults = Faults(queries.name, report, layout.skip_bad_lines)
    least = -math.inf if min_score is None else min_score
    found = _results(listed, queries, n, core_count(jobs), faults, report)
    form = "json" if (format, ending) == ("jsonl", "json") else format or ending or "tsv"
    with output_file(output) as file:
        batches = (_above(least, results) for results in found)
        _write(batches, MatchWriter(queries, listed), form, ending, file)
    return faults.finish() + listed.errors
