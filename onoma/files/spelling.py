"""`decode` over a file."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import BinaryIO, TypeVar

from onoma.base.errors import BadLine, InputError, check_choice
from onoma.base.forking import forked_batches
from onoma.base.work import core_count
from onoma.files.list_formats import FORMATS, frame, guarded_tsv
from onoma.files.notes import Notes, Tally
from onoma.files.streams import (
    DETECTED,
    QUIET,
    Faults,
    Names,
    Output,
    Report,
    cell,
    check_output,
    in_batches,
    json_array,
    output_file,
    output_kind,
    read_list,
    write,
)
from onoma.formats.name_columns import NameList, Numbered
from onoma.formats.rows import Layout
from onoma.formats.table_output import TABLE_KINDS, check_extension, write_extended
from onoma.speller import Speller, inputs_of, router_in
from onoma.spelling.answers import BATCH, Answer, list_size
from onoma.spelling.routes.routing import Router
from onoma.spelling.split_cells import spell_cells
from onoma.writing.buckwalter import BUCKWALTER_SCRIPT, check_buckwalter, to_arabic

Shown = TypeVar("Shown")
_FORMAT_OF_KIND = {"csv": "csv", "tsv": "tsv", "jsonl": "jsonl", "json": "jsonl", "xml": "news"}


class _Run:
    """Spells a list of names, and tells the user what is notable on the way."""

    def __init__(
        self,
        router: Router,
        names: NameList,
        n: int,
        buckwalter: bool,
        jobs: int,
        report: Report,
        notes: Notes,
    ) -> None:
        self.router = router
        self.names = names
        self.n = n
        self._buckwalter = buckwalter
        self._jobs = jobs
        self._report = report
        self._notes = notes

    def as_read(self, name: str) -> str:
        return to_arabic(name) if self._buckwalter and not isinstance(name, BadLine) else name

    def each_batch(
        self, spell: Callable[[Numbered], Sequence[tuple[Answer, Shown]]]
    ) -> Iterator[list[Shown]]:
        """What `spell` makes of each name, in batches and in order."""

        def run(batch: Numbered) -> tuple[list[Shown], Tally]:
            results = spell(batch)
            return [shown for _, shown in results], Tally.of(batch, [a for a, _ in results])

        done = 0
        for shown, tally in forked_batches(
            run, in_batches(self.names.batches, BATCH), BATCH, self._jobs
        ):
            yield shown
            done += len(shown)
            self._report.on_progress("names", done, len(self.names.rows))
            self._notes.add(tally)

    def shown(self, show: Callable[[int, str, Answer, int], Shown]) -> Iterator[list[Shown]]:
        """What `show` makes of each answer."""

        def spell(batch: Numbered) -> list[tuple[Answer, Shown]]:
            answers = self.router.spell([self.as_read(name) for _, name in batch], self.n)
            return [(a, show(*item, a, self.n)) for item, a in zip(batch, answers, strict=True)]

        return self.each_batch(spell)


def _new_cells(
    answer: Answer, columns: Sequence[Sequence[str]], n: int, confidence: bool
) -> list[object]:
    cells: list[object] = [text for texts in columns for text in [*texts, *[""] * n][:n]]
    if confidence:
        is_spelt = answer.ranking.texts and not answer.foreign
        cells.append(round(math.exp(answer.ranking.scores[0]), 4) if is_spelt else "")
    return cells


def _spelt_rows(run: _Run, confidence: bool) -> dict[int, list[object]]:
    """The new cells of each line."""
    names = run.names
    rows = {row.line: row for row in names.rows}

    def spell(batch: Numbered) -> list[tuple[Answer, tuple[int, list[object]]]]:
        cells = [[run.as_read(rows[line].cell(at)) for at in names.columns] for line, _ in batch]
        spelt = spell_cells(run.router, cells, run.n)
        for at, (_, name) in enumerate(batch):
            if isinstance(name, BadLine):
                spelt[at] = run.router.spell([name], 1)[0], [[] for _ in names.columns]
        return [
            (answer, (line, _new_cells(answer, columns, run.n, confidence)))
            for (line, _), (answer, columns) in zip(batch, spelt, strict=True)
        ]

    return dict(item for batch in run.each_batch(spell) for item in batch)


def _append(run: _Run, confidence: bool, kind: str | None, file: BinaryIO) -> None:
    names = run.names
    assert names.table
    added = _spelt_rows(run, confidence)
    if header := names.header:
        titles = [f"{header.cell(column)} ({run.router.target.name})" for column in names.columns]
        ranks = ["", *(f" {rank}" for rank in range(2, run.n + 1))]
        added[header.line] = [title + rank for title in titles for rank in ranks]
        if confidence:
            added[header.line].append("confidence")
    write_extended(names.table, added, kind, file)


def _as_workbook(run: _Run, file: BinaryIO) -> None:
    from onoma.formats.workbooks.new import write_workbook

    def rows(line: int, source: str, answer: Answer, n: int) -> list[list[object]]:
        found = zip(answer.ranking.texts[:n], answer.ranking.scores, strict=False)
        return [[source, text, round(score, 4)] for text, score in found] or [[source]]

    body = (row for batch in run.shown(rows) for some in batch for row in some)
    write_workbook([["source", "candidate", "score"], *body], file)


def _as_list(run: _Run, form: str, kind: str | None, file: BinaryIO) -> None:
    names, sources = run.names, run.router.sources
    batches = run.shown(guarded_tsv if form == kind == "tsv" else FORMATS[form])
    if kind == "json" and form == "jsonl":
        write(file, "".join(json_array(line for lines in batches for line in lines)))
        return
    header, footer = frame(form, sources[0].name if sources else "Any", run.router.target.name)
    if form == "text" and names.guessed and names.header:
        # The lines must still match the table's, as the user may not have expected a header.
        header = "\n" * (names.header.line - 1) + cell(names.name_in(names.header)) + "\n"
    for texts in batches:
        write(file, header + "".join(texts))
        header = ""
    write(file, header + footer)


def spell_file(
    speller: Speller,
    names: Names,
    output: Output,
    *,
    n: int = 1,
    format: str | None = None,
    append: bool = False,
    confidence: bool = False,
    layout: Layout = DETECTED,
    encoding: str | None = None,
    buckwalter: bool = False,
    jobs: int | None = None,
    report: Report = QUIET,
) -> int:
    """Spell a list or a table, and give the number of lines that failed."""
    router = router_in(speller)
    kind = output_kind(output, TABLE_KINDS if append else (*_FORMAT_OF_KIND, "xlsx"))
    check_choice("format", format or "text", FORMATS)
    if format and (append or kind == "xlsx"):
        raise InputError("a table with new columns, and a workbook, have no other format")
    if confidence and not append:
        raise InputError("the confidence is a column to append; a list has its scores")
    # Appending loses nothing, so it may replace its own table.
    check_output(output, inputs_of(speller) if append else [names, *inputs_of(speller)])
    for script in router.sources:
        check_buckwalter(buckwalter, script)
    scripts = [BUCKWALTER_SCRIPT] if buckwalter else router.sources
    given = read_list(names, encoding, layout, scripts, append)
    if append and given.table:
        check_extension(given.table, kind)
    notes = Notes(router, given.name, Faults(given.name, report, layout.skip_bad_lines))
    run = _Run(router, given, list_size(n), buckwalter, core_count(jobs), report, notes)
    with output_file(output) as file:
        if append:
            _append(run, confidence, kind, file)
        elif kind == "xlsx":
            _as_workbook(run, file)
        else:
            usual = "text" if n == 1 else "tsv"
            _as_list(run, format or _FORMAT_OF_KIND.get(kind or "", usual), kind, file)
    return notes.finish()
