"""The output formats of `decode`. Each makes the text for one line of input."""

import json
from collections.abc import Callable, Iterator

from onoma.files.streams import cell
from onoma.formats import news_xml
from onoma.formats.moses_formats import nbest_line
from onoma.formats.table_output import guarded, spreadsheet_cell
from onoma.spelling.answers import Answer

Format = Callable[[int, str, Answer, int], str]


def _rows(spelt: Answer, n: int) -> Iterator[tuple[str, float, dict[str, float]]]:
    for rank, (text, score) in enumerate(
        zip(spelt.ranking.texts[:n], spelt.ranking.scores, strict=False)
    ):
        yield (
            text,
            score,
            {name: round(value, 4) for name, value in spelt.features_of(rank).items()},
        )


def _text(line: int, source: str, spelt: Answer, n: int) -> str:
    return "\t".join(map(cell, spelt.ranking.texts[:n])) + "\n"


def _tsv(line: int, source: str, spelt: Answer, n: int) -> str:
    texts = spelt.ranking.texts[:n]
    if not source.isprintable():
        source, texts = cell(source), list(map(cell, texts))
    rows = zip(texts, spelt.ranking.scores, strict=False)
    return "".join([f"{source}\t{text}\t{score:z.4f}\n" for text, score in rows])


def guarded_tsv(line: int, source: str, spelt: Answer, n: int) -> str:
    """For a file that a spreadsheet may open."""
    ranking = spelt.ranking.changed(texts=list(map(guarded, spelt.ranking.texts)))
    return _tsv(line, guarded(source), spelt._replace(ranking=ranking), n)


def _csv(line: int, source: str, spelt: Answer, n: int) -> str:
    rows = list(
        zip(spelt.ranking.texts[:n], (f"{s:z.4f}" for s in spelt.ranking.scores), strict=False)
    )
    return "".join(
        f"{spreadsheet_cell(source)},{spreadsheet_cell(text)},{score}\r\n"
        for text, score in rows or [("", "")]
    )


def _jsonl(line: int, source: str, spelt: Answer, n: int) -> str:
    candidates = [
        {"text": text, "score": round(score, 4), "features": features}
        for text, score, features in _rows(spelt, n)
    ]
    record = {"line": line, "source": source, "candidates": candidates}
    notes = {"language": spelt.language, "warning": spelt.warning, "error": spelt.error}
    record |= {key: note for key, note in notes.items() if note}
    return json.dumps(record, ensure_ascii=False) + "\n"


def _moses(line: int, source: str, spelt: Answer, n: int) -> str:
    return "".join(
        nbest_line(line - 1, cell(text), features, score)
        for text, score, features in _rows(spelt, n)
    )


def _news(line: int, source: str, spelt: Answer, n: int) -> str:
    return news_xml.entry(line, source, spelt.ranking.texts[:n]) if spelt.ranking.texts else ""


FORMATS: dict[str, Format] = {
    "text": _text,
    "tsv": _tsv,
    "csv": _csv,
    "jsonl": _jsonl,
    "moses": _moses,
    "news": _news,
}


def frame(name: str, source: str, target: str) -> tuple[str, str]:
    """What a format writes before the first name and after the last."""
    if name == "news":
        return news_xml.header(source, target), news_xml.FOOTER
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    return ("\ufeffsource,candidate,score\r\n" if name == "csv" else ""), ""
