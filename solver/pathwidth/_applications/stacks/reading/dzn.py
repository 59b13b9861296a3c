"""MiniZinc data for the model open_stacks.

The file assigns `c`, the number of customers, `p`, the number of patterns, and `orders`, a 0/1 matrix with a
row for each customer. That is written as `[| 1, 0 | 0, 1 |]` or as `array2d(1..c, 1..p, [1, 0, 0, 1])`.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pathwidth._applications.stacks.reading.matrix import Matrix, is_one, side_length
from pathwidth._inputs.faults import Fault, quote

_COMMENT = r"%[^\n]*+|/\*.*?\*/"
_OPENING = re.compile(rf"(?:\s|{_COMMENT})*+(?:c|p|orders)\s*+=", re.DOTALL)
# Group 1 is white space or a comment. A token is "[|", "|]", "..", a word or number, or any other character.
_TOKEN = re.compile(rf"(\s++|{_COMMENT})|\[\||\|\]|\.\.|-?\w++(?:\.[0-9]++)?|.", re.DOTALL)
_NAMES = ("c", "p", "orders")


class _Token(NamedTuple):
    line: int
    text: str


def starts_like_dzn(text: str) -> bool:
    return _OPENING.match(text) is not None


def read_dzn(text: str) -> Matrix:
    values = _assignments(text)
    height = _count(values["c"], "customers")
    width = _count(values["p"], "patterns")
    orders = values["orders"]
    rows = _flat_rows(orders, height, width) if orders[0].text == "array2d" else _barred_rows(orders)
    for row in rows:
        if len(row) != width:
            raise Fault(row[0].line, f"p is {width}, but this row of orders has {len(row)} entries")
    # A matrix without columns has no entries, so its rows cannot be counted.
    if width and len(rows) != height:
        raise Fault(orders[0].line, f"c is {height}, but orders has {len(rows)} rows")
    ones = [_columns_of_ones(row) for row in rows]
    return Matrix.numbered(height, width, ones)


def _columns_of_ones(row: list[_Token]) -> list[int]:
    return [column for column, entry in enumerate(row) if is_one(entry.line, entry.text)]


def _tokens(text: str) -> Iterator[_Token]:
    line = 1
    for found in _TOKEN.finditer(text):
        if skipped := found[1]:
            line += skipped.count("\n")
        elif text.startswith("/*", found.start()):
            raise Fault(line, "this comment is not closed")
        else:
            yield _Token(line, found[0])


def _split(tokens: list[_Token], mark: str) -> list[list[_Token]]:
    """Split the tokens at each separator `mark`. A separator after the last part is allowed."""
    parts: list[list[_Token]] = [[]]
    for token in tokens:
        if token.text != mark:
            parts[-1].append(token)
        elif parts[-1]:
            parts.append([])
        else:
            raise Fault(token.line, f"a value is missing before {mark!r}")
    return parts if parts[-1] else parts[:-1]


def _assignments(text: str) -> dict[str, list[_Token]]:
    """Read the statements `name = value;`, and return the tokens of each name's value."""
    values: dict[str, list[_Token]] = {}
    for (line, name), *rest in _split(list(_tokens(text)), ";"):
        if name not in _NAMES or len(rest) < 2 or rest[0].text != "=":
            raise Fault(line, f"expected 'c = ...', 'p = ...' or 'orders = ...' at {quote(name)}")
        if name in values:
            raise Fault(line, f"{name} is given twice")
        values[name] = rest[1:]
        for token in values[name]:
            if token.text == "=":
                raise Fault(token.line, f"a ';' is missing after the value of {name}")
    for name in _NAMES:
        if name not in values:
            raise Fault(text.rstrip().count("\n") + 1, f"the file ends without a value for {name}")
    return values


def _count(value: list[_Token], what: str) -> int:
    line, text = _joined(value)
    return side_length(line, text, what)


def _entries(tokens: list[_Token]) -> list[_Token]:
    return [_joined(part) for part in _split(tokens, ",")]


def _joined(tokens: list[_Token]) -> _Token:
    """Join the tokens of one value. A valid value has only one, but a message should quote them all."""
    return _Token(tokens[0].line, " ".join(token.text for token in tokens))


def _barred_rows(value: list[_Token]) -> list[list[_Token]]:
    """Read the form `[| 1, 0 | 0, 1 |]`."""
    if value[0].text != "[|":
        raise Fault(value[0].line, "orders must be written as [| ... | ... |] or with array2d")
    if value[-1].text != "|]":
        raise Fault(value[-1].line, "orders does not end with '|]'; is the file cut off?")
    return list(map(_entries, _split(value[1:-1], "|")))


def _flat_rows(value: list[_Token], height: int, width: int) -> list[list[_Token]]:
    """Read the form `array2d(1..c, 1..p, [1, 0, 0, 1])`."""
    texts = [token.text for token in value]
    start = texts.index("[") + 1 if "[" in texts else 0
    opening = rf"array2d\(1\.\.(?:c|{height}),1\.\.(?:p|{width}),\["
    if not re.fullmatch(opening, "".join(texts[:start])) or texts[-2:] != ["]", ")"]:
        raise Fault(value[0].line, f"expected array2d(1..{height}, 1..{width}, [...]), as c and p require")
    entries = _entries(value[start:-2])
    if len(entries) != height * width:
        raise Fault(value[0].line, f"c times p is {height * width}, but orders has {len(entries)} entries")
    if width == 0:
        return []
    return [entries[i : i + width] for i in range(0, len(entries), width)]
