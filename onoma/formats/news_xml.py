"""The XML of the NEWS transliteration tasks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from onoma.base.errors import line_error
from onoma.writing.characters import pattern

_ROOTS = ("TransliterationCorpus", "TransliterationTaskResults")
_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_OPENING = re.compile(r"\s*<(\?xml|!DOCTYPE|!--|Transliteration)")
FOOTER = "</TransliterationTaskResults>\n"


@dataclass
class Entry:
    """One `Name` element, and the line that it starts on."""

    line: int
    source: str = ""
    targets: list[str] = field(default_factory=list)


def is_xml(first_line: str) -> bool:
    """Whether a file that starts this way is XML."""
    return bool(_OPENING.match(first_line))


def read_entries(lines: Iterable[str], file: str) -> Iterator[Entry]:
    """The entries of a corpus or a results file. Entities and external references are refused."""
    from xml.sax import ContentHandler, SAXParseException

    from defusedxml import DefusedXmlException
    from defusedxml.sax import make_parser

    parser = make_parser()
    opened: list[Entry] = []
    closed: list[Entry] = []
    texts: list[str] = []
    roots: list[str] = []

    class Handler(ContentHandler):
        def startElement(self, name: str, attrs: Any) -> None:
            if not roots and name not in _ROOTS:
                cause = f"<{name}> is not NEWS XML, which starts with <{_ROOTS[0]}>"
                raise line_error(file, parser.getLineNumber(), cause)
            roots[:] = roots or [name]
            if name == "Name":
                opened.append(Entry(parser.getLineNumber()))
            texts.clear()

        def characters(self, content: str) -> None:
            texts.append(content)

        def endElement(self, name: str) -> None:
            text = " ".join("".join(texts).split())
            if name in ("SourceName", "TargetName") and not opened:
                raise line_error(file, parser.getLineNumber(), f"<{name}> is outside a <Name>")
            if name == "SourceName":
                opened[-1].source = text
            elif name == "TargetName":
                opened[-1].targets.append(text)
            elif name == "Name":
                closed.append(opened.pop())

    parser.setContentHandler(Handler())
    try:
        for line in lines:
            parser.feed(line + "\n")
            yield from closed
            closed.clear()
        parser.close()
    except SAXParseException as error:
        raise line_error(
            file, error.getLineNumber() or 1, f"broken XML: {error.getMessage()}"
        ) from None
    except DefusedXmlException:
        cause = "XML entities and external references are refused"
        raise line_error(file, parser.getLineNumber(), cause) from None
    yield from closed


def _text(text: str) -> str:
    from html import escape

    return escape(pattern(_NOT_XML).sub("\ufffd", text))


def header(source_language: str, target_language: str) -> str:
    """The start of a results file."""
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<TransliterationTaskResults SourceLang="{_text(source_language)}" '
        f'TargetLang="{_text(target_language)}" GroupID="Onoma" RunID="1" RunType="Standard" '
        'Comments="">\n'
    )


def entry(number: int, source: str, targets: Iterable[str]) -> str:
    """One `Name` element, with its targets ranked from 1."""
    ranked = "".join(
        f'    <TargetName ID="{rank}">{_text(target)}</TargetName>\n'
        for rank, target in enumerate(filter(None, targets), 1)
    )
    return (
        f'  <Name ID="{number}">\n    <SourceName>{_text(source)}</SourceName>\n{ranked}  </Name>\n'
    )
