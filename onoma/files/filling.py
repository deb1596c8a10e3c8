"""`oov` over a file. Each line is answered as it arrives."""

from collections.abc import Callable, Sequence

from onoma.base.errors import BadLine
from onoma.files.streams import (
    QUIET,
    Faults,
    Output,
    Report,
    check_output,
    in_batches,
    output_file,
    write,
)
from onoma.formats.name_columns import numbered
from onoma.formats.text_files import FilePath, TextFile
from onoma.mt.filling import SentenceFiller
from onoma.mt.moses_input import MosesInput, Vocabulary
from onoma.mt.runs import RunSpeller
from onoma.speller import Speller, inputs_of, router_in
from onoma.spelling.routes.routing import Router
from onoma.toolkit_wrappers import moses_text
from onoma.writing.buckwalter import check_buckwalter
from onoma.writing.script import Script

_BATCH = 1000


def _scripts(router: Router) -> list[Script]:
    return [*router.sources, router.target] if router.sources else []


def _filter(
    source: TextFile,
    output: Output,
    answer: Callable[[list[str]], str],
    report: Report,
    byte_for_byte: bool,
) -> int:
    faults = Faults(source.name, report)
    with output_file(output) as file:
        for batch in in_batches(numbered(source.batches(keep_ends=byte_for_byte)), _BATCH):
            text = answer([line for _, line in batch])
            write(file, text, "surrogateescape" if byte_for_byte else "replace")
            for number, line in batch:
                if isinstance(line, BadLine):
                    faults.error(number, line.cause)
    return faults.finish()


def _readable(lines: Sequence[str]) -> list[str]:
    return ["" if isinstance(line, BadLine) else line for line in lines]


def fill_file(
    speller: Speller,
    sentences: FilePath,
    output: Output,
    *,
    markers: Sequence[str] = (),
    prefixes: str = "translate",
    buckwalter: bool = False,
    min_confidence: float = 0.0,
    lm: FilePath | None = None,
    lm_weight: float = 1.0,
    encoding: str | None = None,
    report: Report = QUIET,
) -> int:
    """Spell the unknown words of MT output, and give the number of lines that failed."""
    check_output(output, [sentences, lm, *inputs_of(speller)])
    router = router_in(speller)
    filler = SentenceFiller(
        router,
        markers=markers,
        prefixes=prefixes,
        buckwalter=buckwalter,
        min_confidence=min_confidence,
        lm=lm,
        lm_weight=lm_weight,
    )

    def answer(lines: list[str]) -> str:
        # A line that could not be read goes on as it came, or blank if it was too long to keep.
        filled = zip(filler.fill_batch(_readable(lines)), lines, strict=True)
        return "".join(
            (line or "\n") if isinstance(line, BadLine) else text for text, line in filled
        )

    return _filter(TextFile(sentences, encoding, _scripts(router)), output, answer, report, True)


def moses_file(
    speller: Speller,
    sentences: FilePath,
    output: Output,
    *,
    as_table: bool = False,
    vocab: FilePath | None = None,
    n: int = 5,
    tokenize: bool = False,
    prefixes: str = "translate",
    buckwalter: bool = False,
    min_confidence: float = 0.0,
    encoding: str | None = None,
    report: Report = QUIET,
) -> int:
    """Offer Moses spellings, as XML input or as a phrase table; give the lines that failed."""
    check_output(output, [sentences, vocab, *inputs_of(speller)])
    router = router_in(speller)
    for script in router.sources:
        check_buckwalter(buckwalter, script)
    known = Vocabulary()
    if vocab:
        known = Vocabulary.read(TextFile(vocab, encoding, _scripts(router), True))
    moses = MosesInput(router, RunSpeller(router, prefixes, min_confidence, n), known, buckwalter)

    def answer(lines: list[str]) -> str:
        lines = _readable(lines)
        if tokenize:
            lines = [" ".join(moses_text.tokenize(moses_text.unescape(line))) for line in lines]
        return moses.as_table(lines) if as_table else moses.as_xml(lines)

    return _filter(TextFile(sentences, encoding, _scripts(router)), output, answer, report, False)
