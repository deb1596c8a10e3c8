"""`onoma letters`."""

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import REPORT, destination, finish


@click.command()
@click.argument("file", default="-", metavar="[FILE]")
@click.option(
    "-m", "--model", metavar="MODEL", help="The model whose letters to use. Without, as --target."
)
@click.option("--target", is_flag=True, help="The names are spellings: write a word on each line.")
@click.option("--back", is_flag=True, help="Read Moses' output, and write it as names.")
@options.encoding
def letters(file: str, model: str | None, target: bool, back: bool, encoding: str | None) -> None:
    """Write names as the letter text that Moses and lmplz read, or read that text back.

    \b
    Examples:
      onoma letters -m ar-en names.txt | moses -f moses.ini | onoma letters -m ar-en --back
      onoma letters --target names.txt | lmplz -o 5 --discount_fallback > letters.arpa
    """
    loaded = onoma.load(model) if model else None
    finish(
        files.letters_file(
            loaded, file, destination(), target=target, back=back, encoding=encoding, report=REPORT
        )
    )
