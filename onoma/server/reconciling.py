"""The list, by the Reconciliation Service API 0.2 of the W3C's community group."""

import math
from collections.abc import Sequence
from typing import Any

import onoma
from onoma.server.keywords import Body, check_size, parsed
from onoma.server.limits import MOST_ANSWERS, Refusal

_TYPE = {"id": "name", "name": "Name"}
_USUAL_LIMIT = 5
_TWENTY_TO_ONE = 3.0
_SHORTEST_LIST = 3000  # a shorter list needs as good a score, as the name may be a stranger's
_LONGEST_DESCRIPTION = 300
MANIFEST = {
    "versions": ["0.2"],
    "name": "Onoma",
    "serviceVersion": onoma.__version__,
    "identifierSpace": "urn:onoma:known-list:line",
    "schemaSpace": "urn:onoma:known-list:schema",
    "defaultTypes": [_TYPE],
}


def queries_of(text: str) -> dict[str, tuple[str, int]]:
    """The name and the limit of each query of a batch. Only names are compared."""
    found = {}
    for key, query in parsed(text, "queries").items():
        if not isinstance(query, dict) or not isinstance(query.get("query", ""), str):
            raise Refusal(400, "each query must be an object, and its `query` a string")
        limit = query.get("limit", _USUAL_LIMIT)
        if type(limit) not in (int, float) or limit < 0:
            raise Refusal(400, "a query's limit must be a number, and not negative")
        found[key] = query.get("query", ""), int(min(limit, MOST_ANSWERS))
    check_size(len(found), max([1, *(limit for _, limit in found.values())]))
    return found


def candidates(matches: Sequence[Body], limit: int, listed: int) -> list[dict[str, Any]]:
    """The first is a `match` at twenty to one, against a list of that size and the second."""
    found = [
        {
            "id": str(match["line"]),
            "name": match["name"],
            "description": "; ".join(
                f"{heading}: {cell}" for heading, cell in match["columns"].items() if cell
            )[:_LONGEST_DESCRIPTION],
            "score": match["score"],
            "match": False,
            "type": [_TYPE],
        }
        for match in matches
    ]
    if found:
        rivals = [math.log(max(listed, _SHORTEST_LIST)), *(m["score"] for m in matches[1:2])]
        found[0]["match"] = found[0]["score"] >= max(rivals) + _TWENTY_TO_ONE
    return found[:limit]
