"""The answers to each route's items, apart from HTTP."""

import json
import math
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

import onoma
from onoma.files import KnownList
from onoma.server.keywords import Body, as_json
from onoma.server.limits import Refusal

Item = dict[str, Any]
ListOpener = Callable[..., KnownList]  # takes `source` and `kind`
_KEPT_SPELLERS = 64
_KEPT_LISTS = 4
_USUAL_MATCHES = 5
_OF_FILLER = ("to", "source", "scheme", "rough")
_schemes = cache(onoma.schemes)


def _fault(value: object) -> str:
    if value is None or isinstance(value, str):
        return ""
    return "it must be a string"


def _texts(values: Sequence[object]) -> list[str]:
    return [value if isinstance(value, str) else "" for value in values]


def _with_notes(item: Item, **notes: str | None) -> Item:
    return item | {key: note for key, note in notes.items() if note}


def _each_alone_on_error(
    work: Callable[[list[str]], Iterator[Any]], texts: list[str]
) -> list[tuple[Any, str]]:
    """The result or the error for each text."""
    try:
        return [(result, "") for result in work(texts)]
    except onoma.InputError as error:
        if len(texts) == 1:
            return [(None, str(error))]
    return [found for text in texts for found in _each_alone_on_error(work, [text])]


class Service:
    """`defaults` are keywords of `Speller`, which a request may override. Safe to share."""

    def __init__(
        self,
        model: onoma.Transliterator | None,
        defaults: Mapping[str, Any],
        glossary: Mapping[str, str],
        open_list: ListOpener | None,
    ) -> None:
        self._model = model
        self.has_model = model is not None
        self.defaults = {name: value for name, value in defaults.items() if value is not None}
        self._glossary = glossary
        self._open_list = open_list
        self._lock = threading.Lock()
        self._kept = lru_cache(_KEPT_SPELLERS)(self._made)
        self._kept_with_glossary = lru_cache(2)(self._made)
        self._lists = lru_cache(_KEPT_LISTS)(self._opened)
        self._tool("spell", {})
        self.known = open_list() if open_list else None

    def _made(self, route: str, keywords: str) -> Any:
        given = json.loads(keywords)
        glossary = given.pop("glossary", {})
        glossary |= {name: text for name, text in self._glossary.items() if name not in glossary}
        if route == "spell":
            return onoma.Speller(self._model, glossary=glossary, **self.defaults | given)
        defaults = {name: self.defaults.get(name) for name in _OF_FILLER}
        return onoma.Filler(self._model, glossary=glossary, **defaults | given)

    def _tool(self, route: str, body: Body) -> Any:
        keywords = json.dumps({k: body[k] for k in sorted(body) if k != "n"})
        kept = self._kept_with_glossary if body.get("glossary") else self._kept
        return kept(route, keywords)

    def _opened(self, source: str | None, kind: str | None) -> KnownList:
        assert self._open_list
        given = {"source": source, "kind": kind}
        return self._open_list(**{name: value for name, value in given.items() if value})

    def known_list(self, body: Body) -> KnownList:
        """The list, read as the request says that its names are."""
        if self.known is None:
            raise Refusal(409, "there is no list to match against; start the service with --known")
        if not body.keys() & {"source", "kind"}:
            return self.known
        with self._lock:
            return self._lists(body.get("source"), body.get("kind"))

    def _spell(self, names: Sequence[object], body: Body) -> Iterator[Item]:
        spellings = self._tool("spell", body).spell_all(_texts(names), body.get("n", 1))
        for name, spelling in zip(names, spellings, strict=True):
            candidates = [
                {
                    "text": found.text,
                    "score": round(found.score, 4),
                    "features": {key: round(value, 4) for key, value in found.features.items()},
                }
                for found in spelling.candidates
            ]
            yield _with_notes(
                {"source": spelling.source, "candidates": candidates},
                language=spelling.language,
                warning=spelling.warning,
                error=_fault(name) or spelling.error,
            )

    def _rows(self, rows: Sequence[object], body: Body) -> Iterator[Item]:
        """For the page: each spelling as its cells, with its chance."""
        cells = [_texts(row) if isinstance(row, list) else [] for row in rows]
        for spelling in self._tool("spell", body).spell_rows(cells, body.get("n", 1)):
            options = [
                {
                    "cells": [texts[rank] if texts else "" for texts in spelling.cells],
                    "chance": round(math.exp(found.score), 4),
                }
                for rank, found in enumerate(spelling.candidates)
            ]
            yield _with_notes({"options": options}, warning=spelling.warning, error=spelling.error)

    def _official(self, names: Sequence[object], body: Body) -> Iterator[Item]:
        schemes = _schemes(body["source"])
        for name in _texts(names):
            found = []
            for scheme in schemes:
                speller = onoma.Speller(source=scheme.language, scheme=scheme.name)
                spelling = speller.spell(name)
                about = {"scheme": scheme.name, "authority": scheme.authority, "year": scheme.year}
                note = spelling.error or spelling.warning
                found.append(_with_notes(about | {"text": spelling.text}, warning=note))
            yield {"source": name, "spellings": found}

    def _match(self, names: Sequence[object], body: Body) -> Iterator[Item]:
        known = self.known_list(body)
        least = body.get("min_score", -math.inf)
        texts = _texts(names)
        n = body.get("n", _USUAL_MATCHES)
        results = _each_alone_on_error(lambda some: known.match_all(some, n), texts)
        for name, text, (found, error) in zip(names, texts, results, strict=True):
            matches = [known.record(match) for match in found or () if match.score >= least]
            item = {"name": text, "columns": {}, "matches": matches}
            yield _with_notes(item, error=_fault(name) or error)

    def _fill(self, sentences: Sequence[object], body: Body) -> Iterator[Item]:
        texts = _texts(sentences)
        results = _each_alone_on_error(self._tool("fill", body).fill_all, texts)
        for sentence, text, (filled, error) in zip(sentences, texts, results, strict=True):
            item = {"source": text, "text": text if error else filled}
            yield _with_notes(item, error=_fault(sentence) or error)

    def answer(self, route: str, body: Body, values: Sequence[object], first_line: int) -> bytes:
        """The JSON items for some of a request's names, with commas between them."""
        work = {
            "spell": self._spell,
            "match": self._match,
            "fill": self._fill,
            "page/rows": self._rows,
            "page/official": self._official,
        }[route]
        items = [{"line": at} | item for at, item in enumerate(work(values, body), first_line)]
        return as_json(items)[1:-1]
