"""`onoma train`."""

import time
from collections.abc import Callable, Sequence

import click

from onoma.base.atomic_file import replacing
from onoma.base.errors import InputError, line_error
from onoma.base.work import Work
from onoma.cli import options
from onoma.cli.streams import cell, check_output, progress_bars
from onoma.formats.moses_formats import parse_links
from onoma.formats.name_columns import read_plain_names
from onoma.formats.pair_files import FilePair
from onoma.formats.text_files import TextFile
from onoma.training.name_pairs import checked_pairs
from onoma.training.pipeline import train_model
from onoma.training.recipe import NEURAL_SECONDS, GoldPair, Recipe
from onoma.training.systems import SYSTEMS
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
    metavar="SOURCE",
    help="names, wordfreq:LANG or a file, or names+ one of those; decoding then uses it too.",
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
@options.letter_lm
@click.option(
    "--target-names", metavar="FILE", help="More names in the target script, for the letter model."
)
@click.option(
    "--places", metavar="LANG", help="Offer the known places of this language, such as ar."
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
    letter_lm: str | None,
    target_names: str | None,
    places: str | None,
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
        check_output(path, [*files, dev, counts, gold_links, letter_lm, target_names])
    lists = [read(file) for file in files or ["-"]]
    directions = {
        (main_script(p.source for p in found), main_script(p.target for p in found))
        for found in lists
        if found
    }
    if len(directions) > 1:
        raise InputError("the files do not all go from the same script to the same script")
    pairs = [pair for found in lists for pair in found]
    gold = _read_gold(TextFile(gold_links, encoding, (), True), pairs) if gold_links else ()
    recipe = Recipe(
        system,
        letter_order,
        seed,
        gold,
        counts,
        counts_encoding,
        neural_seconds if neural else None,
        target_names=read_plain_names(TextFile(target_names, encoding, (), True))
        if target_names
        else (),
        letter_lm=letter_lm,
        places=places,
    )
    checks = checked_pairs(pair[:3] for pair in read(dev, secondary=True)) if dev else None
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
