"""Options that several commands share."""

import functools
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import click

import onoma
from onoma.cli.streams import as_typed
from onoma.files import Layout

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
    help="Cores to use. Default: all cores.",
)
sort_by_count = click.option(
    "--sort-by-count",
    is_flag=True,
    help="Rank by count alone; this turns rare names into common words.",
)
optional_model = click.option(
    "-m",
    "--model",
    metavar="MODEL",
    help="A model file or a bundled model. Default: chosen by script.",
)
source_language = click.option(
    "--from",
    "language",
    metavar="LANG",
    help="The names' language, where the script leaves it open.",
)
glossary = click.option(
    "--glossary", metavar="FILE", help="A table of names or words, and their fixed spellings."
)
letter_lm = click.option(
    "--letter-lm",
    metavar="FILE",
    help="An ARPA or KenLM model of letters, in place of the model's own.",
)
buckwalter = click.option(
    "--buckwalter", is_flag=True, help="Arabic input is in Buckwalter's ASCII."
)
output = click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="Write to a file; its ending, such as .csv or .xlsx, chooses its form.",
)
known_aliases = click.option(
    "--known-aliases",
    metavar="COLUMN",
    help="A column of --known with each record's other names, between semicolons or bars.",
)
LIST_SIZE = click.IntRange(1, 1000)
_SPELLING_OPTIONS = (
    "glossary kind ascii scheme rough counts counts_encoding sort_by_count letter_lm neural "
    "chinese own_names"
).split()


def _with(command: Command, *options: Callable[[Command], Command]) -> Command:
    return functools.reduce(lambda inner, option: option(inner), reversed(options), command)


def check_languages(model: str | None, to: str | None, language: str | None) -> None:
    """A model has its own."""
    if model and (to or language):
        raise click.UsageError("--to and --from choose a bundled model; give them or --model")


def decoding(command: Command) -> Command:
    """Adds the options of a model, and gives the command its `speller`."""

    @functools.wraps(command)
    def run(model: str | None, to: str | None, language: str | None, **others: Any) -> None:
        check_languages(model, to, language)
        chosen = {name: others.pop(name) for name in _SPELLING_OPTIONS}
        loaded = onoma.load(model) if model else None
        speller = onoma.Speller(
            loaded, to=to, source=language, encoding=others["encoding"], **chosen
        )
        command(speller=speller, **others)

    return spelling_flags(run)


def spelling_flags(command: Command) -> Command:
    """Adds the options of a model, each as an argument of its own."""
    return _with(
        command,
        optional_model,
        click.option(
            "--to", metavar="LANG", help="The language to write, such as ru. Default: en."
        ),
        source_language,
        click.option(
            "--kind",
            type=click.Choice(onoma.choices("kind")),
            default="any",
            help="What the names are names of, if you know.",
        ),
        glossary,
        click.option(
            "--scheme",
            metavar="NAME",
            help="The one spelling that a rule gives, such as passport. See info --schemes.",
        ),
        click.option(
            "--rough", is_flag=True, help="Romanise a script that has no model, letter by letter."
        ),
        click.option("--ascii", is_flag=True, help="Write Latin letters with no accents."),
        click.option(
            "--counts",
            metavar="SOURCE",
            help="names, wordfreq:LANG, a file, names+either, or none. Default: the model's own.",
        ),
        counts_encoding,
        sort_by_count,
        letter_lm,
        click.option(
            "--neural/--no-neural",
            default=True,
            help="Use the neural feature, if the model has it. Without is faster.",
        ),
        click.option(
            "--chinese",
            type=click.Choice(onoma.choices("chinese")),
            help="The form of Chinese output.",
        ),
        click.option(
            "--own-names",
            type=click.Choice(onoma.choices("own_names")),
            default="auto",
            help="When to read a name as one of the language's own, and not a foreigner's.",
        ),
    )


def _columns(_: click.Context, __: click.Parameter, value: str | None) -> list[str]:
    columns = [name.strip() for name in as_typed(value).split(",")] if value else []
    if value and len(columns) not in (2, 3):
        raise click.BadParameter("give two or three columns, as in 2,3 or Arabic,English")
    return columns


def _delimiter(_: click.Context, __: click.Parameter, value: str | None) -> str | None:
    value = "\t" if value in ("tab", "\\t") else value
    if value is not None and (len(value) != 1 or value in '"\r\n'):
        raise click.BadParameter("give one character other than a quotation mark, or tab")
    return value


def _column(_: click.Context, __: click.Parameter, values: tuple[str, ...]) -> list[str]:
    if not all(value.strip().lstrip("0") for value in values):
        raise click.BadParameter("give a heading, or a number from 1")
    return [as_typed(value).strip() for value in values]


def _table_flags(prefix: str = "", note: str = "") -> list[Callable[[Command], Command]]:
    """The flags that describe a table, for a command's main file or with a `prefix` for another."""
    return [
        click.option(
            f"--{prefix}sheet",
            metavar="NAME|N",
            help=note or "A workbook's sheet. Default: the first with names.",
        ),
        click.option(
            f"--{prefix}delimiter",
            callback=_delimiter,
            metavar="CHARACTER",
            help=note or "Default: tab, comma or semicolon, detected.",
        ),
        click.option(
            f"--{prefix}header/--no-{prefix}header",
            default=None,
            help=note or "Whether the first row holds headings. Default: detected.",
        ),
    ]


def _column_flag(flag: str, name: str, note: str) -> Callable[[Command], Command]:
    return click.option(
        flag,
        name,
        callback=_column,
        multiple=True,
        metavar="HEADING|N",
        help=note,
    )


def _table(command: Command, *own: Callable[[Command], Command]) -> Command:
    @functools.wraps(command)
    def run(sheet: str | None, **others: Any) -> None:
        chosen = {
            field.name: others.pop(field.name) for field in fields(Layout) if field.name in others
        }
        command(layout=Layout(**chosen, sheet=sheet and as_typed(sheet), flags=True), **others)

    skip = click.option(
        "--skip-bad-lines", is_flag=True, help="Warn of a malformed line and go on."
    )
    return _with(run, *own, *_table_flags(), skip, encoding)


def name_files(command: Command) -> Command:
    """Adds the options of a table of names, and gives the command its `layout`."""
    return _table(
        command,
        _column_flag(
            "--column",
            "columns",
            "Take the names from this column of a table. Repeat it for a name in several columns.",
        ),
    )


def known_file(command: Command) -> Command:
    """Adds the same for the table of --known, and gives the command its `known_layout`."""

    @functools.wraps(command)
    def run(known_sheet: str | None, **others: Any) -> None:
        chosen = {name: others.pop(f"known_{name}") for name in ("columns", "delimiter", "header")}
        sheet = known_sheet and as_typed(known_sheet)
        command(known_layout=Layout(**chosen, sheet=sheet, flags=True, prefix="known-"), **others)

    note = "The same for the file of --known."
    column = _column_flag("--known-column", "known_columns", note)
    return _with(run, column, *_table_flags("known-", note))


def pair_files(command: Command) -> Command:
    """Adds the options of a table of pairs, and gives the command its `layout`."""
    return _table(
        command,
        click.option(
            "--columns",
            callback=_columns,
            metavar="SOURCE,TARGET[,WEIGHT]",
            help="Column numbers from 1, or headings.",
        ),
        click.option("--reverse", is_flag=True, help="Swap source and target."),
    )
