"""Files for Moses and KenLM: a model's export, names as letter text, and reranked lists."""

import os
from pathlib import Path

from onoma.base.atomic_file import replacing
from onoma.files.streams import QUIET, Faults, Output, Report, check_output, output_file, write
from onoma.formats.text_files import FilePath, TextFile
from onoma.mt.exporting import exported
from onoma.mt.letter_text import LetterText
from onoma.names.reader import refusal
from onoma.spelling.counts import Counts
from onoma.spelling.options import split_counts
from onoma.spelling.reranking import Reranker
from onoma.transliterator import Transliterator, engine_of


def export(model: Transliterator, folder: FilePath) -> list[str]:
    """Write the model's files for Moses in `folder`, and give their names."""
    file = engine_of(model).file
    files = exported(file, Path(folder))
    os.makedirs(folder, exist_ok=True)
    for name in files:
        check_output(Path(folder, name), [file.name])
    for name, data in files.items():
        with replacing(Path(folder, name)) as written:
            written.write(data)
    return list(files)


def letters_file(
    model: Transliterator | None,
    names: FilePath,
    output: Output,
    *,
    target: bool = False,
    back: bool = False,
    encoding: str | None = None,
    report: Report = QUIET,
) -> int:
    """Write names as letter text, or with `back` read it; give the number of lines that failed."""
    engine = None if model is None else engine_of(model)
    check_output(output, [names, engine and engine.file.name])
    letters = LetterText(engine)
    source = TextFile(names, encoding)
    faults = Faults(source.name, report)
    number = 0
    with output_file(output) as file:
        for batch in source.batches():
            texts = []
            for line in batch:
                number += 1
                if cause := refusal(line):
                    faults.error(number, cause)
                    texts.append("\n")
                elif back:
                    texts.append(letters.name(line) + "\n")
                elif target or not engine:
                    texts += (word + "\n" for word in letters.target_words(line))
                else:
                    texts.append(letters.source(line) + "\n")
            write(file, "".join(texts))
    return faults.finish()


def rerank_file(
    nbest: FilePath,
    output: Output,
    *,
    counts: FilePath,
    counts_encoding: str | None = None,
    weight: float = 1.0,
    sort_by_count: bool = False,
    n: int | None = None,
    encoding: str | None = None,
) -> None:
    """Rerank an N-best list by counts, and write it in the format that it has."""
    check_output(output, [nbest, split_counts(os.fspath(counts))[1]])
    reranker = Reranker(Counts.open(os.fspath(counts), counts_encoding), weight, sort_by_count, n)
    with output_file(output) as file:
        for line in reranker.rerank(TextFile(nbest, encoding)):
            write(file, line)
