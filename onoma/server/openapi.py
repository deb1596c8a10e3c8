"""The OpenAPI description of the routes that programs may use."""

from typing import Any

import onoma
from onoma.server import limits
from onoma.server.keywords import ROUTES, Keyword

Schema = dict[str, Any]
_TEXT: Schema = {"type": "string"}
_NUMBER: Schema = {"type": "number"}
_LINE: Schema = {"type": "integer", "description": "Counted from 1."}


def _object(**properties: Schema) -> Schema:
    return {"type": "object", "properties": properties}


def _array(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _mapping(values: Schema) -> Schema:
    return {"type": "object", "additionalProperties": values}


_CANDIDATE = _object(text=_TEXT, score=_NUMBER, features=_mapping(_NUMBER))
_PART = _object(name=_TEXT, known=_TEXT, score=_NUMBER, reason=_TEXT)
_MATCH = _object(
    line=_LINE, name=_TEXT, columns=_mapping(_TEXT), score=_NUMBER, parts=_array(_PART)
)
_ITEMS = {
    "spell": {"source": _TEXT, "candidates": _array(_CANDIDATE), "language": _TEXT},
    "match": {"name": _TEXT, "columns": _mapping(_TEXT), "matches": _array(_MATCH)},
    "fill": {"source": _TEXT, "text": _TEXT},
}
_SUMMARIES = {
    "spell": "Spell names in another script",
    "match": "Rank the known names for each name",
    "fill": "Spell the unknown words of an MT system's sentences",
}
_REFUSALS = {
    "400": "The request is malformed, or a keyword has a wrong value.",
    "401": "The token is missing or wrong.",
    "409": "The service has no list to match against.",
    "413": "The request is over a limit.",
}


def _schema(name: str, keyword: Keyword) -> Schema:
    schema: Schema = {"type": keyword.type, "description": keyword.about}
    if keyword.choices:
        schema["enum"] = list(keyword.choices)
    if keyword.pattern:
        schema["pattern"] = f"^(?:{keyword.pattern})$"
    if keyword.type == "array":
        schema |= {"items": _TEXT, "maxItems": limits.MOST_NAMES}
    if keyword.type == "object":
        schema["additionalProperties"] = _TEXT
    if name == "n":
        schema |= {"minimum": 1, "maximum": limits.MOST_ANSWERS}
    return schema


def _json(description: str, schema: Schema) -> Schema:
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def _operation(route: str) -> Schema:
    keywords = ROUTES[route]
    body = _object(**{name: _schema(name, keyword) for name, keyword in keywords.items()})
    body["required"] = [name for name, keyword in keywords.items() if keyword.required]
    body["additionalProperties"] = False
    item = _object(line=_LINE, **_ITEMS[route], warning=_TEXT, error=_TEXT)
    responses = {status: _json(about, _object(error=_TEXT)) for status, about in _REFUSALS.items()}
    responses["200"] = _json("An item for each input, in order.", _object(results=_array(item)))
    return {
        "operationId": route,
        "summary": _SUMMARIES[route],
        "security": [{"token": []}],
        "requestBody": _json("Keywords, as in Python.", body) | {"required": True},
        "responses": responses,
    }


def description() -> Schema:
    """In OpenAPI 3.1."""
    paths: Schema = {f"/api/{route}": {"post": _operation(route)} for route in _ITEMS}
    health = _json("The service is up.", _object(status=_TEXT, version=_TEXT))
    paths["/health"] = {"get": {"operationId": "health", "responses": {"200": health}}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Onoma", "version": onoma.__version__},
        "paths": paths,
        "components": {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
    }
