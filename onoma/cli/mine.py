"""`onoma mine`."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict

import click

from onoma.base.work import batched, core_count
from onoma.cli import options
from onoma.cli.streams import Faults, Status, cell, write
from onoma.formats.glossary import read_glossary
from onoma.formats.pair_files import FilePair
from onoma.formats.parallel_files import parallel_lines
from onoma.formats.text_files import BadLine, TextFile
from onoma.mining.found import MinedPair
from onoma.mining.linked_words import MIN_CHANCE, linked_words, sifted
from onoma.mining.sentences import METHODS, MIN_SCORE, mine_sentences
from onoma.stores.model_file import ModelFile
from onoma.writing.normalise import source_form


def _rows(files: Sequence[TextFile], faults: Sequence[Faults]) -> Iterator[tuple[int, list[str]]]:
    """The files side by side. A row with a line that cannot be read is reported, and blank."""
    status = Status("sentences")
    for number, lines in parallel_lines(files):
        status.advance(1)
        bad = [
            (fault, line.cause)
            for fault, line in zip(faults, lines, strict=True)
            if isinstance(line, BadLine)
        ]
        for fault, cause in bad:
            fault.error(number, cause)
        yield number, [""] * len(lines) if bad else lines


def _lines(pairs: Iterable[MinedPair], form: str) -> Iterator[str]:
    if form == "tsv":
        yield from (
            f"{p.line}\t{cell(p.name)}\t{cell(p.transliteration)}\t{p.score:.4f}\n" for p in pairs
        )
    elif form == "jsonl":
        yield from (
            json.dumps({**asdict(p), "score": round(p.score, 4)}, ensure_ascii=False) + "\n"
            for p in pairs
        )
    else:
        firsts: dict[tuple[str, str], tuple[str, str]] = {}
        counts = Counter(
            firsts.setdefault(
                (source_form(p.name), source_form(p.transliteration)), (p.name, p.transliteration)
            )
            for p in pairs
        )
        yield from (
            f"{cell(name)}\t{cell(text)}\t{count}\n" for (name, text), count in counts.most_common()
        )


@click.command()
@click.option(
    "-m",
    "--model",
    metavar="MODEL",
    help="A model of the two scripts, in either direction. Default: chosen by script.",
)
@click.option("--source", metavar="FILE", help="Sentences, one a line.")
@click.option("--target", metavar="FILE", help="Their translations.")
@click.option(
    "--names",
    metavar="FILE",
    help="Each source sentence's names, between tabs. Default: found by capitals.",
)
@click.option(
    "--links", metavar="FILE", help="With no model: each sentence pair's Pharaoh word links."
)
@click.option("--pairs", metavar="FILE", help="With no model or sentences: a noisy list of pairs.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default="default",
    help="The default, or a paper's method.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["tsv", "jsonl", "lexicon"]),
    default="tsv",
    help="A lexicon merges repeats.",
)
@click.option(
    "--min-score",
    type=float,
    metavar="S",
    help=f"Default: {MIN_SCORE}; {MIN_CHANCE} with no model; none for a paper's method.",
)
@click.option("--glossary", metavar="FILE", help="Known names and their translations (rule R1).")
@click.option(
    "--trim/--no-trim",
    default=True,
    help="lee: drop trailing characters that are rare in names (rule R2).",
)
@click.option("--window/--no-window", default=True, help="jin: the dynamic window.")
@click.option(
    "--tokenizer/--no-tokenizer", default=True, help="jin: cut at characters that no name uses."
)
@options.pair_files
@options.jobs
def mine(
    model: str | None,
    source: str | None,
    target: str | None,
    names: str | None,
    links: str | None,
    pairs: str | None,
    method: str,
    form: str,
    min_score: float | None,
    glossary: str | None,
    trim: bool,
    window: bool,
    tokenizer: bool,
    read: Callable[..., list[FilePair]],
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Find name pairs in parallel text, or in a noisy list.

    \b
    Examples:
      onoma mine --source news.en --target news.zh --format lexicon
      onoma mine --source corpus.ar --target corpus.en --links corpus.links
      onoma mine --pairs noisy.tsv
    """
    if sum(map(bool, (model, links, pairs))) > 1 or [bool(source), bool(target)] != [not pairs] * 2:
        raise click.UsageError(
            "give --source and --target with --model, --links or neither; or --pairs alone"
        )
    if (links or pairs) and (names or glossary or method != "default"):
        raise click.UsageError("--names, --glossary and --method do not go with --links or --pairs")
    loaded = ModelFile.open(model) if model else None
    scripts = loaded.scripts if loaded else ()
    files = [
        TextFile(path, encoding, scripts, True) for path in (source, target, names or links) if path
    ]
    faults = [Faults(file.name) for file in files]
    if not links and not pairs:
        found = mine_sentences(
            loaded,
            ([*lines[:2], *"".join(lines[2:]).split("\t")] for _, lines in _rows(files, faults)),
            tagged=bool(names),
            method=method,
            min_score=min_score,
            glossary=read_glossary(TextFile(glossary, encoding, scripts, True)) if glossary else (),
            trim=trim,
            window=window,
            tokenizer=tokenizer,
            jobs=core_count(jobs),
        )
    elif links:
        found = sifted(linked_words(_rows(files, faults), files[2].name), min_score, jobs)
    else:
        found = sifted(
            ((pair.line, pair.source, pair.target) for pair in read(pairs)), min_score, jobs
        )
    for lines in batched(_lines(found, form), 500):
        write("".join(lines))
    if faults:
        Faults.finish(*faults)
