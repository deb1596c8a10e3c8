"""The output formats of `decode`. Each makes the text for one line of input."""

import json
from collections.abc import Callable, Iterator

from onoma.cli.streams import cell
from onoma.formats import news_xml
from onoma.formats.moses_formats import nbest_line
from onoma.formats.tables import spreadsheet_cell
from onoma.spelling.engine import Engine
from onoma.spelling.names import Answer

Format = Callable[[Engine, int, str, Answer, int], str]


def _rows(engine: Engine, spelt: Answer, n: int) -> Iterator[tuple[str, float, dict[str, float]]]:
    texts, scores, features, _ = spelt.ranking
    for text, score, row in zip(
        texts, scores, features[:n].astype(float).round(4).tolist(), strict=False
    ):
        yield text, score, dict(zip(engine.features, row, strict=True))


def _text(engine: Engine, line: int, source: str, spelt: Answer, n: int) -> str:
    return "\t".join(map(cell, spelt.ranking.texts[:n])) + "\n"


def _tsv(engine: Engine, line: int, source: str, spelt: Answer, n: int) -> str:
    texts = spelt.ranking.texts[:n]
    if not source.isprintable():
        source, texts = cell(source), list(map(cell, texts))
    rows = zip(texts, spelt.ranking.scores, strict=False)
    return "".join([f"{source}\t{text}\t{score:z.4f}\n" for text, score in rows])


def _csv(engine: Engine, line: int, source: str, spelt: Answer, n: int) -> str:
    rows = list(
        zip(spelt.ranking.texts[:n], (f"{s:z.4f}" for s in spelt.ranking.scores), strict=False)
    )
    return "".join(
        f"{spreadsheet_cell(source)},{spreadsheet_cell(text)},{score}\r\n"
        for text, score in rows or [("", "")]
    )


def _jsonl(engine: Engine, line: int, source: str, spelt: Answer, n: int) -> str:
    candidates = [
        {"text": t, "score": round(score, 4), "features": f}
        for t, score, f in _rows(engine, spelt, n)
    ]
    notes = {
        key: note for key, note in (("warning", spelt.warning), ("error", spelt.error)) if note
    }
    return (
        json.dumps(
            {"line": line, "source": source, "candidates": candidates, **notes}, ensure_ascii=False
        )
        + "\n"
    )


def _moses(engine: Engine, line: int, source: str, spelt: Answer, n: int) -> str:
    return "".join(
        nbest_line(line - 1, text, features, score)
        for text, score, features in _rows(engine, spelt, n)
    )


def _news(engine: Engine, line: int, source: str, spelt: Answer, n: int) -> str:
    return news_xml.entry(line, source, spelt.ranking.texts[:n]) if spelt.ranking.texts else ""


FORMATS: dict[str, Format] = {
    "text": _text,
    "tsv": _tsv,
    "csv": _csv,
    "jsonl": _jsonl,
    "moses": _moses,
    "news": _news,
}


def frame(name: str, engine: Engine) -> tuple[str, str]:
    """What a format writes before the first name and after the last."""
    if name == "news":
        return news_xml.header(engine.source.name, engine.target.name), news_xml.FOOTER
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    return ("\ufeffsource,candidate,score\r\n" if name == "csv" else ""), ""
