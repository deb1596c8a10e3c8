"""The one place that opens users' text: any encoding and line end, gzipped or not, as a stream."""

import codecs
import gzip
import io
import os
import re
import select
import sys
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from onoma.base.errors import BadLine, InputError, bad_line, line_error, warn
from onoma.base.limits import MAX_LINE_CHARACTERS
from onoma.formats.encodings import UNDECODED, guess_code_page, looks_like_utf8, marked_encoding
from onoma.formats.file_kinds import binary_kind
from onoma.writing.script import Script

FilePath = str | os.PathLike[str]

_CHUNK = 1 << 16
_LINE_END = re.compile("\r\n|\r|\n")
_AFTER_LINE_END = re.compile("(?<=\n)|(?<=\r)(?!\n)")


def _waiting(stream: io.BufferedIOBase) -> bool:
    try:
        return not select.select([stream], [], [], 0)[0]
    except (OSError, ValueError):
        return False


@dataclass(frozen=True)
class TextFile:
    """A path, or "-" for standard input. `scripts` are those expected, a hint for code pages.

    One `encoding` serves all of a command's files, so for a `secondary` one UTF-8 comes first.
    """

    path: FilePath
    encoding: str | None = None
    scripts: Sequence[Script] = ()
    secondary: bool = False
    encoding_flag: str = "--encoding"

    @property
    def name(self) -> str:
        """What messages call the file."""
        return "standard input" if self.path == "-" else os.fspath(self.path)

    def chunks(self) -> Iterator[bytes]:
        """The unpacked bytes as they arrive. An empty chunk says that the next read would wait."""
        try:
            standard = self.path == "-"
            with open(
                sys.stdin.fileno() if standard else self.path, "rb", closefd=not standard
            ) as stream:
                if stream.peek(2)[:2] == b"\x1f\x8b":
                    unpacked = gzip.GzipFile(fileobj=stream)
                    yield from iter(lambda: unpacked.read(_CHUNK), b"")
                while chunk := stream.read1(_CHUNK):
                    yield chunk
                    if _waiting(stream):
                        yield b""
        except (OSError, EOFError, zlib.error) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"cannot read {self.name}: {cause}") from None

    def _decoder(self, encoding: str) -> codecs.IncrementalDecoder:
        try:
            b"a".decode(encoding, "ignore")
            return codecs.getincrementaldecoder(encoding)("surrogateescape")
        except (LookupError, UnicodeError):
            raise InputError(f"unknown encoding {encoding!r}") from None

    def _texts(self, chunks: Iterator[bytes]) -> Iterator[str]:
        head = next(chunks, b"")
        if kind := binary_kind(head):
            raise InputError(f"{self.name} is {kind}, which cannot be read here; save it as text")
        encoding = (None if self.secondary else self.encoding) or marked_encoding(head)
        decoder = self._decoder(encoding) if encoding else None
        try:
            for chunk in chain([head], chunks):
                # Plain ASCII is the same in every candidate, so the choice can wait for more.
                if decoder is None and not chunk.isascii():
                    if len(chunk) == _CHUNK:
                        chunk += next(chunks, b"")
                    if self.encoding:
                        encoding = None if looks_like_utf8(chunk, 0) else self.encoding
                    elif not looks_like_utf8(chunk):
                        encoding = guess_code_page(
                            chunk, self.scripts, self.name, self.encoding_flag
                        )
                        warn(
                            f"{self.name} is not UTF-8; read as {encoding} "
                            f"(see {self.encoding_flag})"
                        )
                    decoder = self._decoder(encoding or "utf-8")
                yield decoder.decode(chunk) if decoder else chunk.decode("ascii")
            yield decoder.decode(b"", final=True) if decoder else ""
        except UnicodeError as error:
            raise InputError(f"{self.name} is cut off, or is not {encoding}: {error}") from None

    def batches(
        self, chunks: Iterator[bytes] | None = None, keep_ends: bool = False
    ) -> Iterator[list[str]]:
        """The lines that have arrived so far, again and again; an empty list before a wait.

        With `keep_ends`, line ends and a byte-order mark stay.
        """
        rest, overlong, started = "", False, False
        too_long = bad_line("", f"the line is longer than {MAX_LINE_CHARACTERS:,} characters")
        for text in chain(self._texts(chunks or self.chunks()), [None]):
            if overlong and text and "\r" not in rest and "\n" not in text and "\r" not in text:
                continue
            text, last = rest + (text or ""), text is None
            text = text if started or keep_ends else text.removeprefix("\ufeff")
            started = started or bool(text)
            held = "\r" if text.endswith("\r") and not last else ""  # it may be half of "\r\n"
            body = text.removesuffix(held)
            *lines, rest = (_AFTER_LINE_END if keep_ends else _LINE_END).split(body)
            if last and (rest or (overlong and not lines)):
                lines.append(rest)
            if "\0" in body or UNDECODED.search(body):
                lines = [_checked(line, self.encoding_flag) for line in lines]
            if lines and (overlong or len(lines[0].rstrip("\r\n")) > MAX_LINE_CHARACTERS):
                lines[0], overlong = too_long, False
            if len(rest) > MAX_LINE_CHARACTERS:
                rest, overlong = "", True
            rest += held
            yield lines

    def readable(self, batches: Iterable[list[str]]) -> Iterator[str]:
        """The lines of `batches`; one that could not be read is an error."""
        for number, line in enumerate(chain.from_iterable(batches), 1):
            if isinstance(line, BadLine):
                raise line_error(self.name, number, line.cause)
            yield line

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, from 1."""
        return enumerate(self.readable(self.batches()), 1)


def _checked(line: str, flag: str) -> str:
    if UNDECODED.search(line):
        return bad_line(line, f"some bytes do not fit the file's encoding; see {flag}")
    return bad_line(line, "a zero byte: this is not text") if "\0" in line else line
