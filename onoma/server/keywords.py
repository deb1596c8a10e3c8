"""The keywords that each route takes, and the checks of a request against them."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, NoReturn

import onoma
from onoma.server import limits
from onoma.server.limits import Refusal

Body = dict[str, Any]
_TYPES: dict[str, tuple[type, ...]] = {
    "string": (str,),
    "boolean": (bool,),
    "integer": (int,),
    "number": (int, float),
    "array": (list,),
    "object": (dict,),
}
_LONGEST_TEXT = 200


class Keyword(NamedTuple):
    """`type` is JSON's. `choices` and `pattern` restrict a text, so that none can name a file."""

    type: str
    about: str
    choices: Sequence[str] = ()
    pattern: str = ""
    required: bool = False


_LANGUAGES = list(onoma.language_names())
_NAMES = Keyword("array", "The names.", required=True)
_N = Keyword("integer", f"Answers for each name, up to {limits.MOST_ANSWERS}.")
_SOURCE = Keyword("string", "The names' language, where the script leaves it open.", _LANGUAGES)
_SHARED = {
    "to": Keyword("string", "The language to write.", _LANGUAGES),
    "source": _SOURCE,
    "glossary": Keyword("object", "Names or words, each with its fixed spelling."),
    "scheme": Keyword("string", "A scheme such as passport, or a map's id.", (), r"[\w-]+"),
    "rough": Keyword("boolean", "Romanise a script that has no model, letter by letter."),
}
_SPELLING = {
    "n": _N,
    **_SHARED,
    "kind": Keyword("string", "What the names are names of.", onoma.choices("kind")),
    "ascii": Keyword("boolean", "Write Latin letters with no accents."),
    "chinese": Keyword("string", "The form of Chinese output.", onoma.choices("chinese")),
    "own_names": Keyword("string", "When to read a name as local.", onoma.choices("own_names")),
    "counts": Keyword(
        "string",
        "names, wordfreq:LANG, names+wordfreq:LANG or none.",
        pattern=r"none|names|(names\+)?wordfreq:[a-z]{2,3}",
    ),
    "sort_by_count": Keyword("boolean", "Rank by count alone."),
    "neural": Keyword("boolean", "Use the neural feature, if the model has it."),
}
_TABLE = {
    "name": Keyword("string", "The file's name, of which only the ending counts.", required=True),
    "data": Keyword("string", "Its bytes, in base64.", required=True),
    "sheet": Keyword("string", "A workbook's sheet."),
    "header": Keyword("boolean", "Whether it has headings."),
    "encoding": Keyword("string", "A text file's encoding.", pattern=r"[\w-]+"),
}
ROUTES: dict[str, Mapping[str, Keyword]] = {
    "spell": {"names": _NAMES, **_SPELLING},
    "match": {
        "names": _NAMES,
        "n": _N,
        "min_score": Keyword("number", "Leave out matches with lower log odds."),
        "source": _SOURCE,
        "kind": Keyword("string", "What the names are names of.", onoma.choices("match_kind")),
    },
    "fill": {
        "sentences": Keyword("array", "The sentences.", required=True),
        **_SHARED,
        "markers": Keyword("array", "Further markers of unknown words, such as <unk>{}</unk>."),
        "prefixes": Keyword("string", "What to do with prefixes.", onoma.choices("prefixes")),
        "buckwalter": Keyword("boolean", "Marked words are in Buckwalter's ASCII."),
        "min_confidence": Keyword("number", "A word that is less certain stays as it was."),
    },
    "page/official": {"names": _NAMES, "source": _SOURCE._replace(required=True)},
    "page/rows": {"names": _NAMES._replace(about="The cells of each name."), **_SPELLING},
    "page/read": _TABLE,
    "page/write": {**_TABLE, "columns": Keyword("array", "Headings with values.", required=True)},
}


def _refuse_constant(text: str) -> NoReturn:
    raise ValueError(f"{text} is not a number in JSON")


def parsed(text: bytes | str, what: str = "the body") -> Body:
    """A JSON object."""
    try:
        found = json.loads(text, parse_constant=_refuse_constant)
    except (ValueError, RecursionError) as error:
        raise Refusal(400, f"{what} is not JSON: {error}") from None
    if not isinstance(found, dict):
        raise Refusal(400, f"{what} must be a JSON object")
    return found


def _check(name: str, value: Any, keyword: Keyword) -> None:
    if type(value) not in _TYPES[keyword.type]:
        raise Refusal(400, f"{name} must be a JSON {keyword.type}")
    if keyword.type == "number" and not -1e9 < value < 1e9:
        raise Refusal(400, f"{name} is out of range")
    if keyword.choices and value not in keyword.choices:
        raise Refusal(400, f"{name} must be one of {', '.join(keyword.choices)}")
    if keyword.pattern and (len(value) > _LONGEST_TEXT or not re.fullmatch(keyword.pattern, value)):
        raise Refusal(400, f"{name} has no such value, and cannot name a file. {keyword.about}")


def check_size(count: int, n: int) -> None:
    """Of a request for `n` answers to each of `count` names."""
    if not 1 <= n <= limits.MOST_ANSWERS:
        raise Refusal(400, f"the number of answers must be from 1 to {limits.MOST_ANSWERS}")
    if count > limits.MOST_NAMES:
        raise Refusal(413, f"a request may have at most {limits.MOST_NAMES:,} names or sentences")
    if count * n > limits.MOST_RESULTS:
        raise Refusal(413, f"a request may ask for at most {limits.MOST_RESULTS:,} answers in all")


def checked(route: str, text: bytes) -> Body:
    """A request's keywords. A null is as if it were not given."""
    keywords = ROUTES[route]
    body = {name: value for name, value in parsed(text).items() if value is not None}
    for name, value in body.items():
        if name not in keywords:
            known = ", ".join(keywords)
            raise Refusal(400, f"there is no keyword {name[:_LONGEST_TEXT]!r}; there are {known}")
        _check(name, value, keywords[name])
    for name, keyword in keywords.items():
        if keyword.required and name not in body:
            raise Refusal(400, f"the keyword {name} is missing")
    check_size(len(body.get("names") or body.get("sentences") or ()), body.get("n", 1))
    if not all(isinstance(marker, str) for marker in body.get("markers", ())):
        raise Refusal(400, "markers must be strings")
    if len(body.get("glossary", ())) > limits.MOST_GLOSSARY_ENTRIES:
        raise Refusal(413, f"a glossary may have at most {limits.MOST_GLOSSARY_ENTRIES:,} entries")
    return body


def as_json(value: object) -> bytes:
    """UTF-8. Half of a surrogate pair, which a request may hold, goes back as its escape."""
    return json.dumps(value, ensure_ascii=False).encode("utf-8", "backslashreplace")
