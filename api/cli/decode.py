"""`onoma decode`."""

import click

from onoma.base.errors import warn
from onoma.base.work import core_count, ordered_map
from onoma.cli import options
from onoma.cli.list_formats import FORMATS, frame
from onoma.cli.streams import Faults, name_batches, numbered, write
from onoma.formats.text_files import BadLine
from onoma.spelling.engine import Engine
from onoma.spelling.names import BATCH, Answer, spell
from onoma.writing.buckwalter import BUCKWALTER_SCRIPT, check_buckwalter, to_arabic
from onoma.writing.registry import main_script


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
@options.decoding
@options.column
@options.encoding
@options.buckwalter
@options.jobs
def decode(
    engine: Engine,
    arguments: tuple[str, ...],
    n: int,
    form: str | None,
    names: tuple[str, ...],
    column: int | None,
    encoding: str | None,
    buckwalter: bool,
    jobs: int | None,
) -> None:
    """Spell names: one on each line of FILE or of standard input, or given as arguments.

    \b
    Examples:
      onoma decode -m ar-en "نجيب محفوظ"
      onoma decode -m en-zh -n 5 --format jsonl names.txt
    """
    form = form or ("text" if n == 1 else "tsv")
    check_buckwalter(buckwalter, engine.source)
    typed_in = BUCKWALTER_SCRIPT if buckwalter else engine.source
    if names:
        file, batches = "the command line", iter([[*arguments, *names]])
    else:
        file, found = name_batches(arguments, encoding, column, typed_in)
        batches = iter(found)

    def run(batch: list[tuple[int, str]]) -> tuple[str, list[tuple[int, str, Answer]], int]:
        typed = [
            to_arabic(name) if buckwalter and not isinstance(name, BadLine) else name
            for _, name in batch
        ]
        answers = [
            (*item, spelt) for item, spelt in zip(batch, spell(engine, typed, n), strict=True)
        ]
        text = "".join([FORMATS[form](engine, *answer, n) for answer in answers])
        notable = [answer for answer in answers if answer[2].is_notable or "\t" in answer[1]]
        return text, notable, sum(bool(name.strip()) for name in typed)

    faults, (header, footer) = Faults(file), frame(form, engine)
    given = passed = 0
    wrong_script, tabs = None, False
    for text, notable, count in ordered_map(run, numbered(batches, BATCH), core_count(jobs)):
        write(header + text)
        header, given = "", given + count
        for line, source, spelt in notable:
            if spelt.error:
                faults.error(line, spelt.error)
            elif spelt.warning:
                faults.warning(line, spelt.warning)
            if not tabs and (tabs := "\t" in source.strip()):
                faults.warning(line, "a tab was read as a space; to spell one column, use --column")
            passed += spelt.passed_through or bool(spelt.foreign)
            if not wrong_script and (spelt.foreign or spelt.passed_through):
                wrong_script = main_script([spelt.foreign or source])
    write(header + footer)
    is_third = wrong_script and wrong_script is not engine.target and not wrong_script.international
    if wrong_script and (2 * passed > given or is_third):
        warn(
            f"{file}: {passed} of {given} names have {wrong_script.name} text, which was kept "
            f"as typed; this model reads {engine.source.name}"
        )
    faults.finish()
