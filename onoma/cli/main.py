"""The `onoma` command: finds a subcommand, and turns every fault into one line and a status."""

import gc
import logging
import os
import sys
import warnings
from importlib import import_module

import click

from onoma import OnomaError, OnomaWarning, __version__

_COMMANDS = (
    "decode",
    "train",
    "evaluate",
    "rerank",
    "mine",
    "match",
    "oov",
    "serve",
    "align",
    "export",
    "letters",
    "info",
)
_INTERRUPTED, _CLOSED_PIPE = 130, 141


class _LazyGroup(click.Group):
    """Imports only the command that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"onoma.cli.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except (OnomaError, MemoryError) as error:
            click.echo(f"onoma: {str(error) or 'out of memory'}", err=True)
            ctx.exit(1)
        except BrokenPipeError:
            os._exit(_CLOSED_PIPE)  # at once, or Python would complain when it flushes again
        except KeyboardInterrupt:
            os._exit(_INTERRUPTED)
        except OSError as error:
            click.echo(
                f"onoma: cannot write {error.filename or 'the output'}: {error.strerror}", err=True
            )
            os._exit(1)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="onoma")
def onoma() -> None:
    """Spell names in another script.

    \b
    Examples:
      onoma decode Чайковский 김대중
      onoma decode --to ar "Marie Curie"
    """


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    from onoma.cli.streams import tell

    tell(f"warning: {message}")


def main() -> None:
    """The entry point."""
    # --jobs decides how many cores are used, and starting BLAS's own threads takes time.
    for library in "OPENBLAS", "OMP", "MKL":
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    gc.set_threshold(500_000)
    logging.basicConfig(format="onoma: %(message)s")
    logging.getLogger("onoma").setLevel(logging.INFO)
    warnings.showwarning = _show_warning
    warnings.simplefilter("default", OnomaWarning)
    try:
        onoma(sys.argv[1:], prog_name="onoma")
    finally:
        gc.freeze()  # spares a last sweep over everything that was loaded
