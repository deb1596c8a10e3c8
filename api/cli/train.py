"""`onoma train`."""

import os
import time
from collections.abc import Callable, Sequence

import click

from onoma.base.atomic_file import replacing
from onoma.base.errors import InputError, line_error
from onoma.base.work import Work
from onoma.cli import options
from onoma.cli.streams import cell, progress_bars
from onoma.formats.moses_formats import parse_links
from onoma.formats.pair_files import FilePair
from onoma.formats.text_files import TextFile
from onoma.spelling.engine import NO_COUNTS
from onoma.training.pipeline import train_model
from onoma.training.systems import SYSTEMS, GoldPair, Recipe
from onoma.training.word_pairs import checked_pairs
from onoma.transliterator import NEURAL_SECONDS
from onoma.writing.normalise import source_form, target_form
from onoma.writing.registry import main_script


def _read_gold(file: TextFile, pairs: Sequence[FilePair]) -> list[GoldPair]:
    """Lines of source, target and links; or of links alone, for the training pairs in order."""
    gold: list[GoldPair] = []
    for number, line in file.lines():
        *names, links = line.split("\t")
        try:
            if not links.strip():
                continue
            if len(names) not in (0, 2) or (not names and number > len(pairs)):
                raise InputError(
                    "expected the links of the training pair on this line, "
                    "or source, target and links"
                )
            source, target = names or pairs[number - 1][:2]
            source, target = (
                source_form(source),
                target_form(target),
            )
            gold.append((source, target, parse_links(links, len(source), len(target))))
        except InputError as error:
            raise line_error(file.name, number, error) from None
    if not gold:
        raise InputError(f"{file.name} holds no links")
    return gold


def _check_output(path: str, inputs: Sequence[str]) -> None:
    """Fail before the training, not after it."""
    folder = os.path.dirname(os.path.abspath(path))
    if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise InputError(
            f"cannot write {path}: it must be a file in a folder that exists and can be written"
        )
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise InputError(f"{path} is also an input; it would be overwritten")


@click.command()
@click.argument("files", nargs=-1, metavar="PAIRS...")
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model file to write.")
@click.option(
    "--dev",
    metavar="PAIRS",
    help="Pairs to tune on. Default: a seeded slice of the training pairs.",
)
@click.option(
    "--system",
    type=click.Choice(SYSTEMS),
    default="default",
    help="The default, or a paper's system.",
)
@click.option(
    "--counts",
    metavar="FILE|wordfreq:LANG",
    help="Word counts to tune with; decoding then uses them too.",
)
@options.counts_encoding
@click.option("--neural", is_flag=True, help="Add the neural feature: more accurate, and slower.")
@click.option(
    "--neural-seconds",
    type=click.FloatRange(0, min_open=True),
    default=NEURAL_SECONDS,
    show_default=True,
    metavar="S",
    help="Its time budget.",
)
@click.option(
    "--letter-order",
    type=click.IntRange(2, 6),
    metavar="N",
    help="The order of the letter model, 2 to 6.",
)
@click.option(
    "--gold-links",
    metavar="FILE",
    help="Pharaoh letter links, to tune the block score of l-block and lcbe.",
)
@click.option("--skipped", metavar="FILE", help="List the pairs that were left out, and why.")
@click.option(
    "--seed", type=int, default=0, metavar="N", help="The same data and seed give the same model."
)
@options.pair_files
@options.jobs
def train(
    files: tuple[str, ...],
    output: str,
    dev: str | None,
    system: str,
    counts: str | None,
    counts_encoding: str | None,
    neural: bool,
    neural_seconds: float,
    letter_order: int | None,
    gold_links: str | None,
    skipped: str | None,
    seed: int,
    read: Callable[..., list[FilePair]],
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Learn a model from files of name pairs.

    \b
    Example:
      onoma train pairs.tsv -o names.onoma --counts wordfreq:en
    """
    start = time.monotonic()
    for path in filter(None, (output, skipped)):
        _check_output(path, [*files, *filter(None, (dev, counts, gold_links))])
    lists = [read(file) for file in files or ["-"]]
    directions = {
        (main_script(p.source for p in found), main_script(p.target for p in found))
        for found in lists
        if found
    }
    if len(directions) > 1:
        raise InputError("the files do not all go from the same script to the same script")
    pairs = [pair for found in lists for pair in found]
    gold = _read_gold(TextFile(gold_links, encoding), pairs) if gold_links else ()
    counts = None if counts == NO_COUNTS else counts
    recipe = Recipe(
        system,
        letter_order,
        seed,
        gold,
        counts,
        counts_encoding,
        neural_seconds if neural else None,
    )
    checks = checked_pairs(pair[:3] for pair in read(dev)) if dev else None
    with progress_bars() as progress:
        model, left_out = train_model(
            checked_pairs(pair[:3] for pair in pairs), checks, recipe, Work(jobs, progress)
        )
    model.save(output)
    if skipped:
        with replacing(skipped) as file:
            for index, reason in left_out.items():
                source, target, _, name, line = pairs[index]
                file.write(
                    f"{name}:{line}\t{cell(source)}\t{cell(target)}\t{reason}\n".encode(
                        errors="replace"
                    )
                )
    manifest = model.manifest
    hint = " (--skipped FILE lists them)" if left_out and not skipped else ""
    click.echo(
        f"Wrote {output}, {manifest.source_script} to {manifest.target_script}, "
        f"in {time.monotonic() - start:.0f} s: "
        f"{manifest.pairs['used']:,} pairs used, {len(left_out):,} skipped{hint}.",
        err=True,
    )
