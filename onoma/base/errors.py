"""The errors and the warning that the library raises."""

import warnings
from collections.abc import Collection, Sequence

WARNINGS_SHOWN = 5


class OnomaError(Exception):
    """Base of every error that Onoma raises on purpose."""


class InputError(OnomaError, ValueError):
    """A name, a file or a setting that cannot be used."""


class ModelError(OnomaError):
    """A model file that is missing, damaged, too new, or cannot be written."""


class TrainingError(OnomaError):
    """Training cannot give a model."""


class OnomaWarning(UserWarning):
    """A result was given, but part of the input could not be used."""


def line_error(file: str, line: int, cause: object) -> InputError:
    """An error that names the file, the line and the cause."""
    return InputError(f"{file}, line {line}: {cause}")


def warn(message: str) -> None:
    """Tell the caller, through Python's warnings, of something that was guessed or left out."""
    warnings.warn(message, OnomaWarning, stacklevel=3)


def warn_of_first(messages: Sequence[str], kind: str) -> None:
    """Warn of the first few, and then of how many more there are of this `kind`."""
    for message in messages[:WARNINGS_SHOWN]:
        warn(message)
    if len(messages) > WARNINGS_SHOWN:
        warn(f"{len(messages) - WARNINGS_SHOWN:,} more {kind}")


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    """Raise InputError unless the setting `name` is one of `choices`."""
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


class BadLine(str):
    """A line that could not be read. It keeps its place, so that later lines keep their numbers."""

    cause: str


def bad_line(text: str, cause: str) -> BadLine:
    """`text`, marked with why it cannot be used."""
    line = BadLine(text)
    line.cause = cause
    return line
