"""`mine` over files."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from onoma.base.errors import BadLine, InputError, check_choice
from onoma.base.work import batched, core_count
from onoma.files.streams import (
    DETECTED,
    QUIET,
    Faults,
    Output,
    Report,
    cell,
    check_output,
    output_file,
    write,
)
from onoma.formats.glossary import Glossary, glossary_entries
from onoma.formats.pair_files import read_pairs
from onoma.formats.parallel_files import parallel_lines
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.mining.found import MinedPair
from onoma.mining.linked_words import linked_words, sifted
from onoma.mining.sentences import mine_sentences
from onoma.transliterator import Transliterator, engine_of
from onoma.writing.normalise import source_form

_FORMATS = ("tsv", "jsonl", "lexicon")


def _rows(
    files: Sequence[TextFile], faults: Sequence[Faults], report: Report
) -> Iterator[tuple[int, list[str]]]:
    """The files side by side. A row with a line that cannot be read is reported, and blank."""
    for number, lines in parallel_lines(files):
        report.on_progress("sentences", number, 0)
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


def _write(found: Iterable[MinedPair], form: str, output: Output) -> None:
    with output_file(output) as file:
        for lines in batched(_lines(found, form), 500):
            write(file, "".join(lines))


def mine_files(
    model: Transliterator | None,
    source: FilePath,
    target: FilePath,
    output: Output,
    *,
    names: FilePath | None = None,
    links: FilePath | None = None,
    format: str = "tsv",
    method: str = "default",
    min_score: float | None = None,
    glossary: Glossary | None = None,
    trim: bool = True,
    window: bool = True,
    tokenizer: bool = True,
    encoding: str | None = None,
    jobs: int | None = None,
    report: Report = QUIET,
) -> int:
    """Find name pairs in parallel text, and give the number of lines that failed."""
    check_choice("format", format, _FORMATS)
    if links and (model or names):
        raise InputError("word links take the place of a model and of tagged names")
    opened = None if model is None else engine_of(model).file
    check_output(output, [source, target, names, links, glossary, opened and opened.name])
    scripts = opened.scripts if opened else ()
    paths = filter(None, (source, target, names or links))
    files = [TextFile(path, encoding, scripts, True) for path in paths]
    faults = [Faults(file.name, report) for file in files]
    rows = _rows(files, faults, report)
    if links:
        found = sifted(linked_words(rows, files[2].name), min_score, jobs)
    else:
        found = mine_sentences(
            opened,
            ([*lines[:2], *"".join(lines[2:]).split("\t")] for _, lines in rows),
            tagged=bool(names),
            method=method,
            min_score=min_score,
            glossary=glossary_entries(glossary, encoding, scripts),
            trim=trim,
            window=window,
            tokenizer=tokenizer,
            jobs=core_count(jobs),
        )
    _write(found, format, output)
    return sum(some.finish() for some in faults)


def sift_file(
    pairs: FilePath,
    output: Output,
    *,
    format: str = "tsv",
    min_score: float | None = None,
    layout: Layout = DETECTED,
    encoding: str | None = None,
    jobs: int | None = None,
) -> None:
    """Keep the transliterations of a noisy list of pairs."""
    check_choice("format", format, _FORMATS)
    check_output(output, [pairs])
    listed = read_pairs(TextFile(pairs, encoding), layout)
    _write(sifted(((p.line, p.source, p.target) for p in listed), min_score, jobs), format, output)
