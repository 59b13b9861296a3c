"""Parse JSON within the limits on a file, and take values out of it with clear errors.

The parser keeps no lines, so an error about a value names its place, such as `links[3]`.
"""

import json
import math
import re
from typing import Any

from pathwidth._inputs.faults import MOST_NESTING, Fault, quote, require_within
from pathwidth._inputs.numbers import is_zero

JsonObject = dict[str, Any]
Placed = list[tuple[str, Any]]  # values, each with its place in the file
_UP_TO_BRACKET = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.?)*+"?)*+(.?)', re.DOTALL)
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_KEYWORDS = frozenset(("links", "edges", "adjacency", "nodes", "elements", "data", "id", "source", "target"))
_ANY_CASE = _KEYWORDS | {"key", "name", "label", "weight", "directed"}
_LONGEST_INTEGER = 600  # converting more takes quadratic time, and Python may be set to refuse it


class _Amended(JsonObject):
    """An object that had a key twice, or gained a keyword in lower case. It keeps what the file said."""

    written: list[tuple[str, Any]]


def written_members(value: JsonObject) -> list[tuple[str, Any]]:
    """Return the members of an object exactly as in the file, for where its keys are names of vertices."""
    return value.written if isinstance(value, _Amended) else list(value.items())


def parse_json(text: str) -> Any:
    _check_nesting(text)
    try:
        return json.loads(text, object_pairs_hook=_parse_object, parse_int=_parse_integer, strict=False)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = f"{error.msg[0].lower()}{error.msg[1:].removesuffix(' at')} at column {error.colno}"
        hint = "; is the file cut off?" if cut else ""
        raise Fault(error.lineno, f"malformed JSON: {cause}{hint}") from None


def _check_nesting(text: str) -> None:
    """The JSON parser recurses, so the depth is checked before it runs."""
    depth = 0
    for found in _UP_TO_BRACKET.finditer(text):
        depth += 1 if found[1] in ("[", "{") else -1
        if depth > MOST_NESTING:
            require_within(1 + text.count("\n", 0, found.end()), depth, MOST_NESTING, "levels of nesting")


def _parse_integer(digits: str) -> int:
    require_within(None, len(digits), _LONGEST_INTEGER, "digits in a number")
    return int(digits)


def _parse_object(pairs: list[tuple[str, Any]]) -> JsonObject:
    """Build an object, refusing repeated keywords and accepting the keys that are read in any case."""
    result: JsonObject = {}
    for key, value in pairs:
        if key in result and key in _KEYWORDS:
            raise Fault(None, f"an object has the key {quote(key)} twice")
        result[key] = value
    distinct = len(result)
    for key, value in pairs:
        if not key.islower() and key.lower() in _ANY_CASE:
            result.setdefault(key.lower(), value)
    if len(pairs) == distinct == len(result):
        return result
    amended = _Amended(result)
    amended.written = pairs
    return amended


def placed_items(place: str, value: Any) -> Placed:
    if not isinstance(value, list):
        raise Fault(None, f"{place} must be a list")
    return [(f"{place}[{i}]", item) for i, item in enumerate(value)]


def member(place: str, value: Any, key: str) -> Any:
    if not isinstance(value, dict) or key not in value:
        raise Fault(None, f'{place} must be an object with "{key}"')
    return value[key]


def weighs_zero(item: JsonObject) -> bool:
    weight = item.get("weight")
    return is_zero(weight.strip()) if isinstance(weight, str) else weight == 0


def python_spelling(place: str, value: Any) -> str:
    """Spell an id as Python would, so that distinct ids differ. A list is a tuple, and 1.0 is 1."""
    if isinstance(value, list):
        items = ", ".join(python_spelling(place, item) for item in value)
        return f"({items},)" if len(value) == 1 else f"({items})"
    if isinstance(value, dict) or (isinstance(value, float) and not math.isfinite(value)):
        raise Fault(None, f"{place}: a node's id must be a string, a finite number or a list")
    return repr(int(value) if isinstance(value, float) and value.is_integer() else value)


def plain_name(place: str, value: Any) -> str:
    """Spell an id as a vertex's name: a string stays as it is, without quotes."""
    if value is None or (isinstance(value, str) and _SURROGATE.search(value)):
        raise Fault(None, f"{place}: {value!a:.40} cannot be a node's id")
    return value if isinstance(value, str) else python_spelling(place, value)
