"""Options that several commands share."""

import functools
from collections.abc import Callable
from typing import Any

import click

from onoma.base.limits import MAX_CANDIDATES
from onoma.formats.model_file import ModelFile
from onoma.spelling.engine import CHINESE_FORMS, OWN_NAME_RULES, Engine, Options

Command = Callable[..., None]

model_name = click.option(
    "-m",
    "--model",
    metavar="MODEL",
    required=True,
    help="A model file, or the name of a bundled model.",
)
encoding = click.option(
    "--encoding", metavar="NAME", help="The input's encoding, such as cp1256. Default: detected."
)
counts_encoding = click.option(
    "--counts-encoding", metavar="NAME", help="The count file's encoding."
)
jobs = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="Threads to use. Default: all cores.",
)
sort_by_count = click.option(
    "--sort-by-count",
    is_flag=True,
    help="Rank by count alone; this turns rare names into common words.",
)
column = click.option(
    "--column",
    type=click.IntRange(1),
    metavar="N",
    help="Take the names from this column of a table, from 1.",
)
buckwalter = click.option(
    "--buckwalter", is_flag=True, help="Arabic input is in Buckwalter's ASCII."
)
LIST_SIZE = click.IntRange(1, MAX_CANDIDATES)


def _with(command: Command, *options: Callable[[Command], Command]) -> Command:
    return functools.reduce(lambda inner, option: option(inner), reversed(options), command)


def decoding(command: Command) -> Command:
    """Adds the options of a model, and gives the command its `engine`."""

    @functools.wraps(command)
    def run(
        model: str,
        counts: str | None,
        counts_encoding: str | None,
        sort_by_count: bool,
        chinese: str,
        own_names: str,
        neural: bool,
        **others: Any,
    ) -> None:
        options = Options(counts, counts_encoding, sort_by_count, chinese, own_names, neural)
        command(engine=Engine(ModelFile.open(model), options), **others)

    return _with(
        run,
        model_name,
        click.option(
            "--counts",
            metavar="FILE|wordfreq:LANG|none",
            help="Word counts. Default: the model's own.",
        ),
        counts_encoding,
        sort_by_count,
        click.option(
            "--neural/--no-neural",
            default=True,
            help="Use the neural feature, if the model has it. Without is faster.",
        ),
        click.option(
            "--chinese",
            type=click.Choice(CHINESE_FORMS),
            default="simplified",
            help="The form of Chinese output.",
        ),
        click.option(
            "--own-names",
            type=click.Choice(OWN_NAME_RULES),
            default="auto",
            help="When to read Chinese input as a Chinese name, in pinyin.",
        ),
    )


def _columns(_: click.Context, __: click.Parameter, value: str | None) -> list[str]:
    columns = [name.strip() for name in value.split(",")] if value else []
    if value and len(columns) not in (2, 3):
        raise click.BadParameter("give two or three columns, as in 2,3 or Arabic,English")
    return columns


def _delimiter(_: click.Context, __: click.Parameter, value: str | None) -> str | None:
    value = "\t" if value in ("tab", "\\t") else value
    if value is not None and (len(value) != 1 or value in '"\r\n'):
        raise click.BadParameter("give one character other than a quotation mark, or tab")
    return value


def pair_files(command: Command) -> Command:
    """Adds the options of a table, and gives the command `read`, from a path to its pairs."""

    @functools.wraps(command)
    def run(
        columns: list[str],
        reverse: bool,
        delimiter: str | None,
        header: bool | None,
        skip_bad_lines: bool,
        **others: Any,
    ) -> None:
        from onoma.formats.pair_files import Layout, read_pairs
        from onoma.formats.text_files import TextFile

        layout = Layout(columns, reverse, delimiter, header, skip_bad_lines)
        command(
            read=lambda path, *scripts: read_pairs(
                TextFile(path, others["encoding"], scripts), layout
            ),
            **others,
        )

    return _with(
        run,
        click.option(
            "--columns",
            callback=_columns,
            metavar="SOURCE,TARGET[,WEIGHT]",
            help="Column numbers from 1, or headings.",
        ),
        click.option("--reverse", is_flag=True, help="Swap source and target."),
        click.option(
            "--delimiter",
            callback=_delimiter,
            metavar="CHARACTER",
            help="Default: tab, comma or semicolon, detected.",
        ),
        click.option(
            "--header/--no-header",
            default=None,
            help="Whether the first row holds headings. Default: detected.",
        ),
        click.option("--skip-bad-lines", is_flag=True, help="Warn of a malformed line and go on."),
        encoding,
    )
