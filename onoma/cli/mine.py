"""`onoma mine`."""

import click

import onoma
from onoma import files
from onoma.cli import options
from onoma.cli.streams import REPORT, destination, finish
from onoma.files import Layout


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
    type=click.Choice(onoma.choices("method")),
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
    help="Default: 0.4; 0.5 with no model; none for a paper's method.",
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
    layout: Layout,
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
    has_sentences = bool(source and target)
    has_one_kind = has_sentences != bool(pairs) and bool(source) == bool(target)
    if sum(map(bool, (model, links, pairs))) > 1 or not has_one_kind:
        raise click.UsageError(
            "give --source and --target with --model, --links or neither; or --pairs alone"
        )
    if (links or pairs) and (names or glossary or method != "default"):
        raise click.UsageError("--names, --glossary and --method do not go with --links or --pairs")
    if pairs:
        files.sift_file(
            pairs,
            destination(),
            format=form,
            min_score=min_score,
            layout=layout,
            encoding=encoding,
            jobs=jobs,
        )
        return
    errors = files.mine_files(
        onoma.load(model) if model else None,
        source or "",
        target or "",
        destination(),
        names=names,
        links=links,
        format=form,
        method=method,
        min_score=min_score,
        glossary=glossary,
        trim=trim,
        window=window,
        tokenizer=tokenizer,
        encoding=encoding,
        jobs=jobs,
        report=REPORT,
    )
    finish(errors)
