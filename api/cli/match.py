"""`onoma match`."""

from itertools import chain

import click

from onoma.base.errors import InputError
from onoma.cli import options
from onoma.cli.streams import Faults, cell, name_batches, write
from onoma.formats.model_file import ModelFile
from onoma.formats.tables import read_names
from onoma.formats.text_files import BadLine, TextFile
from onoma.matching.index import KnownNames
from onoma.matching.pair_model import PairScorer
from onoma.writing.reading import check_names


def _readable(name: str, line: int, faults: Faults) -> str:
    try:
        check_names([name])
        if isinstance(name, BadLine):
            raise InputError(name.cause)
    except InputError as error:
        faults.error(line, str(error))
        return ""
    return name.strip()


@click.command()
@click.argument("arguments", nargs=-1, metavar="[FILE | NAME...]")
@options.model_name
@click.option(
    "--known",
    metavar="FILE",
    required=True,
    help="The names to rank, one a line, in either script.",
)
@click.option(
    "--known-column",
    type=click.IntRange(1),
    metavar="N",
    help="Take them from this column of a table.",
)
@click.option(
    "-n",
    type=click.IntRange(1),
    default=5,
    show_default=True,
    metavar="N",
    help="Matches for each name.",
)
@click.option("--min-score", type=float, metavar="S", help="Leave out matches with lower log odds.")
@options.column
@options.encoding
def match(
    arguments: tuple[str, ...],
    model: str,
    known: str,
    known_column: int | None,
    n: int,
    min_score: float | None,
    column: int | None,
    encoding: str | None,
) -> None:
    """Rank known names by how well each fits a name in the other script.

    Writes the name, a known name and their log odds, between tabs.

    \b
    Example:
      onoma match -m en-zh --known staff.txt 克林顿
    """
    file_of_model = ModelFile.open(model)
    source = TextFile(known, encoding, file_of_model.scripts)
    listed, names = Faults(source.name), chain.from_iterable(read_names(source, known_column))
    matcher = KnownNames(
        PairScorer.of(file_of_model),
        [_readable(name, line, listed) for line, name in enumerate(names, 1)],
    )
    script = matcher.query_script
    file, batches = name_batches(arguments, encoding, column, script)
    faults = Faults(file)
    for line, name in enumerate(chain.from_iterable(batches), 1):
        if not _readable(name, line, faults):
            continue
        if not (matches := matcher.best(name, n)):
            faults.warning(
                line, f"no match: the name must be in {script.name}, the known names' other script"
            )
        kept = ((k, score) for k, score in matches if min_score is None or score >= min_score)
        write(
            "".join(f"{cell(name)}\t{cell(matcher.names[k])}\t{score:.4f}\n" for k, score in kept)
        )
    faults.finish()
    listed.finish()
