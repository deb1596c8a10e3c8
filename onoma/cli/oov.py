"""`onoma oov`."""

from functools import partial

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import (
    REPORT,
    destination,
    finish,
)


@click.command()
@click.argument("file", default="-", metavar="[FILE]")
@click.option(
    "--mode",
    type=click.Choice(["replace", "xml", "table"]),
    default="replace",
    help="Fill MT output, mark up Moses input, or write a phrase table.",
)
@click.option(
    "--vocab",
    metavar="FILE",
    help="The words that Moses knows: a list or a phrase table. Needed for xml.",
)
@click.option(
    "-n",
    type=options.LIST_SIZE,
    default=5,
    show_default=True,
    metavar="N",
    help="xml, table: spellings for each word.",
)
@click.option("--tokenize", is_flag=True, help="xml, table: the input is not tokenised yet.")
@click.option(
    "--marker",
    "markers",
    multiple=True,
    metavar="TEXT",
    help="replace: another mark of an unknown word, as in '<unk>{}</unk>'.",
)
@click.option(
    "--lm", metavar="FILE", help="replace: a KenLM word model that chooses among spellings."
)
@click.option(
    "--lm-weight",
    type=click.FloatRange(0, 1e6),
    default=1.0,
    show_default=True,
    metavar="W",
    help="Its weight.",
)
@click.option(
    "--prefixes",
    type=click.Choice(onoma.choices("prefixes")),
    default="translate",
    help="What becomes of an attached word such as و.",
)
@click.option(
    "--min-confidence",
    type=click.FloatRange(0, 1),
    default=0.0,
    metavar="P",
    help="Leave a word as it is if its best spelling is less likely.",
)
@options.buckwalter
@options.decoding
@options.encoding
def oov(
    speller: onoma.Speller,
    file: str,
    mode: str,
    vocab: str | None,
    n: int,
    tokenize: bool,
    markers: tuple[str, ...],
    lm: str | None,
    lm_weight: float,
    prefixes: str,
    min_confidence: float,
    buckwalter: bool,
    encoding: str | None,
) -> None:
    """Spell the words that an MT system does not know. Each line is answered as it arrives.

    \b
    Examples:
      echo "talks with UNKبوتين ended" | onoma oov
      onoma oov -m ar-en --mode xml --vocab phrase-table.gz input.ar
    """
    if mode == "xml" and not vocab:
        raise click.UsageError("--mode xml needs --vocab")
    misplaced = (vocab or tokenize) if mode == "replace" else (lm or markers)
    if misplaced:
        raise click.UsageError(
            "--lm and --marker are for --mode replace; --vocab and --tokenize are for the others"
        )
    run = partial(files.moses_file, as_table=mode == "table", vocab=vocab, n=n, tokenize=tokenize)
    if mode == "replace":
        run = partial(files.fill_file, markers=markers, lm=lm, lm_weight=lm_weight)
    errors = run(
        speller,
        file,
        destination(),
        prefixes=prefixes,
        buckwalter=buckwalter,
        min_confidence=min_confidence,
        encoding=encoding,
        report=REPORT,
    )
    finish(errors)
