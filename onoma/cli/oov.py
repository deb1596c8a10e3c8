"""`onoma oov`."""

import click

from onoma.cli import options
from onoma.cli.streams import Faults, in_batches, write
from onoma.formats.name_columns import numbered
from onoma.formats.text_files import BadLine, TextFile
from onoma.mt.filling import SentenceFiller
from onoma.mt.moses_input import MosesInput, read_vocabulary
from onoma.mt.runs import RunSpeller
from onoma.mt.unknown_words import PREFIX_RULES
from onoma.spelling.routing import Router
from onoma.toolkit_wrappers import moses_text
from onoma.writing.buckwalter import check_buckwalter

_BATCH = 1000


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
    type=click.Choice(PREFIX_RULES),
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
    router: Router,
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
    if (vocab or tokenize) if mode == "replace" else (lm or markers):
        raise click.UsageError(
            "--lm and --marker are for --mode replace; --vocab and --tokenize are for the others"
        )
    scripts = [*router.sources, router.target] if router.sources else []
    for script in router.sources:
        check_buckwalter(buckwalter, script)
    if mode == "replace":
        filler = SentenceFiller(
            router,
            markers=markers,
            prefixes=prefixes,
            buckwalter=buckwalter,
            min_confidence=min_confidence,
            lm=lm,
            lm_weight=lm_weight,
        )
    else:
        vocabulary = read_vocabulary(TextFile(vocab, encoding, scripts, True)) if vocab else set()
        runs = RunSpeller(router, prefixes, min_confidence, n)
        moses = MosesInput(router, runs, vocabulary, buckwalter)
    source = TextFile(file, encoding, scripts)
    faults = Faults(source.name)
    for batch in in_batches(numbered(source.batches(keep_ends=mode == "replace")), _BATCH):
        lines = ["" if isinstance(line, BadLine) else line for _, line in batch]
        if mode == "replace":
            filled = zip(filler.fill_batch(lines), batch, strict=True)
            # A line that could not be read goes on as it came, or blank if it was too long to keep.
            write(
                "".join(
                    (line or "\n") if isinstance(line, BadLine) else text
                    for text, (_, line) in filled
                ),
                "surrogateescape",
            )
        else:
            lines = (
                [" ".join(moses_text.tokenize(moses_text.unescape(line))) for line in lines]
                if tokenize
                else lines
            )
            write(moses.as_xml(lines) if mode == "xml" else moses.as_table(lines))
        for number, line in batch:
            if isinstance(line, BadLine):
                faults.error(number, line.cause)
    faults.finish()
