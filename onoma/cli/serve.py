"""`onoma serve`."""

import re
import secrets
from functools import partial
from typing import Any

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import REPORT, as_typed, tell, write
from onoma.files import Layout

_LOOPBACK = ("127.0.0.1", "localhost", "::1")


def _token(_: click.Context, __: click.Parameter, value: str | None) -> str | None:
    if value is not None and not re.fullmatch(r"[A-Za-z0-9._~+=-]+", value):
        raise click.BadParameter("use only letters, digits and . _ ~ + = -")
    return value


@click.command()
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8765,
    show_default=True,
    metavar="N",
    help="0 takes any that is free.",
)
@click.option(
    "--host", default=_LOOPBACK[0], show_default=True, help="The address or name to listen on."
)
@click.option(
    "--token",
    envvar="ONOMA_TOKEN",
    callback=_token,
    help="What requests must carry. Default: $ONOMA_TOKEN, or else one made at random.",
)
@click.option("--known", metavar="FILE", help="The list to match against.")
@options.known_file
@options.known_aliases
@options.encoding
@options.spelling_flags
@options.jobs
def serve(
    port: int,
    host: str,
    token: str | None,
    known: str | None,
    known_layout: Layout,
    known_aliases: str | None,
    encoding: str | None,
    jobs: int | None,
    model: str | None,
    language: str | None,
    glossary: str | None,
    **defaults: Any,
) -> None:
    """Serve a page to spell, review and match names in, and the same as JSON.

    The flags of decode set what a request gets unless it says otherwise.

    \b
    Examples:
      onoma serve
      onoma serve --known list.csv --known-column Name --glossary fixed.csv
    """
    from onoma.server import running
    from onoma.server.service import Service

    options.check_languages(model, defaults["to"], language)
    listener = running.listen(host, port)
    loaded = onoma.load(model) if model else None
    entries = files.read_glossary(glossary, encoding=encoding) if glossary else {}
    open_list = None
    if known:
        open_list = partial(
            files.KnownList,
            loaded,
            known,
            source=language,
            kind=defaults["kind"] if defaults["kind"] in onoma.choices("match_kind") else "any",
            glossary=entries,
            layout=known_layout,
            aliases=known_aliases and as_typed(known_aliases),
            encoding=encoding,
            report=REPORT,
        )
    service = Service(loaded, defaults | {"source": language}, entries, open_list)
    address = running.address_of(listener, host)
    if not token:
        token = secrets.token_urlsafe(24)
        address += f"#token={token}"
    if host not in _LOOPBACK:
        tell(f"warning: others who can reach {host} can see the traffic, which is not encrypted")
    running.run(service, listener, host, token, jobs, partial(write, f"Open {address}\n"))
