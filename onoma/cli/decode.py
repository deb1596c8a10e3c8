"""`onoma decode`."""

import math
from collections.abc import Callable, Iterator
from typing import BinaryIO, TypeVar

import click

from onoma.base.errors import warn
from onoma.base.work import core_count, ordered_map
from onoma.cli import options
from onoma.cli.list_formats import FORMATS, frame, guarded_tsv
from onoma.cli.streams import (
    Faults,
    Status,
    cell,
    check_output,
    in_batches,
    names_given,
    output_file,
    write,
)
from onoma.formats.name_columns import NameList, Numbered
from onoma.formats.rows import Layout
from onoma.formats.table_output import kind_of, write_extended
from onoma.formats.text_files import BadLine
from onoma.spelling.answers import BATCH, Answer
from onoma.spelling.routing import Router, no_model_warning
from onoma.writing.buckwalter import BUCKWALTER_SCRIPT, check_buckwalter, to_arabic
from onoma.writing.registry import main_script, script_of
from onoma.writing.script import Script

Shown = TypeVar("Shown")


class _Run:
    """Spells a list of names, and tells the user what is notable on the way."""

    def __init__(
        self, router: Router, names: NameList, n: int, buckwalter: bool, jobs: int, faults: Faults
    ) -> None:
        self.router, self.names, self.n = router, names, n
        self._buckwalter, self._jobs, self._faults = buckwalter, jobs, faults
        self._kept: dict[Script, None] = {}
        self._passed, self._tabs = 0, False

    def _note(self, line: int, source: str, answer: Answer) -> None:
        if answer.error:
            self._faults.error(line, answer.error)
        elif answer.warning:
            self._faults.warning(line, answer.warning)
        if not self._tabs and "\t" in source.strip():
            self._tabs = True
            self._faults.warning(
                line, "a tab was read as a space; to spell one column, use --column"
            )
        if answer.passed_through or answer.foreign:
            self._passed += 1
            scripts = map(script_of, answer.foreign) if answer.foreign else [main_script([source])]
            self._kept.update(dict.fromkeys(filter(None, scripts)))

    def _note_scripts(self, given: int) -> None:
        for script in self._kept:
            if not (route := self.router.fixed):
                warn(f"{self.names.name}: {no_model_warning(script)}")
            elif 2 * self._passed > given or (
                script is not route.target and not script.international
            ):
                warn(
                    f"{self.names.name}: {self._passed} of {given} names have {script.name} text, "
                    f"which was kept as typed; this model reads {route.source.name}"
                )
                return

    def shown(self, show: Callable[[int, str, Answer, int], Shown]) -> Iterator[list[Shown]]:
        """What `show` makes of each answer, in batches and in order."""

        def run(batch: Numbered) -> tuple[list[Shown], list[tuple[int, str, Answer]], int]:
            typed = [name for _, name in batch]
            if self._buckwalter:
                typed = [name if isinstance(name, BadLine) else to_arabic(name) for name in typed]
            answers = list(zip(batch, self.router.spell(typed, self.n), strict=True))
            notable = [(*item, a) for item, a in answers if a.is_notable or "\t" in item[1]]
            return (
                [show(*item, a, self.n) for item, a in answers],
                notable,
                sum(map(bool, map(str.strip, typed))),
            )

        status, given = Status("names", len(self.names.rows)), 0
        for shown, notable, count in ordered_map(
            run, in_batches(self.names.batches, BATCH), self._jobs
        ):
            yield shown
            status.advance(len(shown))
            given += count
            for item in notable:
                self._note(*item)
        self._note_scripts(given)


def _append(run: _Run, confidence: bool, kind: str | None, file: BinaryIO) -> None:
    def cells(line: int, source: str, answer: Answer, n: int) -> tuple[int, list[object]]:
        texts, scores = answer.ranking.texts[:n], answer.ranking.scores
        sure = round(math.exp(scores[0]), 4) if texts and not answer.foreign else ""
        return line, [*texts, *[""] * (n - len(texts)), *[sure] * confidence]

    names, added = run.names, dict(item for batch in run.shown(cells) for item in batch)
    if header := names.header:
        title = f"{header.cell(names.column)} ({run.router.target.name})"
        others = (f"{title} {rank}" for rank in range(2, run.n + 1))
        added[header.line] = [title, *others, *["confidence"] * confidence]
    if table := names.table:
        # An empty line stays empty, unless it is the blank cell of a table with one column.
        width = max((len(row.cells) for row in table.rows), default=0)
        for row in names.rows if width > 1 else ():
            if len(row.cells) < 2 and not any(row.cells):
                del added[row.line]
        write_extended(table, added, width, kind, file)


def _as_workbook(run: _Run, file: BinaryIO) -> None:
    from onoma.formats.workbooks import write_workbook

    def rows(line: int, source: str, answer: Answer, n: int) -> list[list[object]]:
        found = zip(answer.ranking.texts[:n], answer.ranking.scores, strict=False)
        return [[source, text, round(score, 4)] for text, score in found] or [[source]]

    body = (row for batch in run.shown(rows) for some in batch for row in some)
    write_workbook([["source", "candidate", "score"], *body], file)


def _as_list(run: _Run, form: str, kind: str | None, file: BinaryIO) -> None:
    names, sources = run.names, run.router.sources
    header, footer = frame(form, sources[0].name if sources else "Any", run.router.target.name)
    if form == "text" and names.guessed and names.header:
        # The lines must still match the table's, as the user may not have expected a header.
        header = "\n" * (names.header.line - 1) + cell(names.header.cell(names.column)) + "\n"
    for texts in run.shown(guarded_tsv if form == kind == "tsv" else FORMATS[form]):
        write(header + "".join(texts), file=file)
        header = ""
    write(header + footer, file=file)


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
    type=click.Choice(list(FORMATS)),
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
    help="With --append: a column for the best spelling's probability.",
)
@options.output
@options.decoding
@options.name_files
@options.buckwalter
@options.jobs
def decode(
    router: Router,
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
    kind = kind_of(output)
    if (form and (append or kind == "xlsx")) or (append and names):
        raise click.UsageError(
            "--append takes a table, and like -o FILE.xlsx has no other --format"
        )
    if confidence and not append:
        raise click.UsageError("--confidence needs --append; --format tsv gives a list's scores")
    if output:
        check_output(output, () if append else arguments)
    for script in router.sources:
        check_buckwalter(buckwalter, script)
    scripts = [BUCKWALTER_SCRIPT] if buckwalter else router.sources
    given = names_given(arguments, encoding, layout, scripts, names, append)
    faults = Faults(given.name, layout.skip_bad_lines)
    run = _Run(router, given, n, buckwalter, core_count(jobs), faults)
    with output_file(output) as file:
        if append:
            _append(run, confidence, kind, file)
        elif kind == "xlsx":
            _as_workbook(run, file)
        else:
            _as_list(run, form or kind or ("text" if n == 1 else "tsv"), kind, file)
    faults.finish()
