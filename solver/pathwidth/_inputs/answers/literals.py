"""Values as Python, numpy and SageMath print them. They are parsed and never evaluated."""

import re
from collections.abc import Hashable
from typing import Literal, NamedTuple

from pathwidth._inputs.faults import MOST_NESTING, require_within

_GAP = re.compile(r"[\s,;]*+")
_ATOM = re.compile(r"""'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+"|[^\s,;()\[\]{}'"][^\s,;()\[\]{}]*+""")
_END = re.compile(r"[\s,;)\]}]|\Z")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_WRAPPER = re.compile(r"(?:np|numpy)\.\w+|array|tuple|list|frozenset|set")
_ESCAPE = re.compile(r"\\(x[0-9a-f]{2}|u[0-9a-f]{4}|U00(?:0[0-9a-f]|10)[0-9a-f]{4}|[nrt\\'\"])")
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t"}


class Value(NamedTuple):
    kind: Literal["word", "string", "sequence", "set"]
    text: str
    """The content of a string, or else the value as it is written."""
    items: tuple["Value", ...] = ()

    def key(self) -> Hashable:
        """Return a form that ignores spaces, quotes, the kind of brackets and the order within a set."""
        if self.kind in ("word", "string"):
            return self.text
        return (frozenset if self.kind == "set" else tuple)(item.key() for item in self.items)


class _Malformed(Exception):
    pass


def parse_values(text: str, most: int) -> tuple[Value, ...] | None:
    """Parse a series of values, or return None if its brackets or quotes do not match.

    More than `most` values, counting nested ones, raise a Fault.
    """
    try:
        return _Parser(text, most).items("", 0)
    except _Malformed:
        return None


class _Parser:
    def __init__(self, text: str, most: int) -> None:
        self._text = text
        self._most = most
        self._at = 0
        self._count = 0

    def items(self, closer: str, depth: int) -> tuple[Value, ...]:
        """Parse values up to the closing bracket. Commas are optional, since numpy prints none."""
        require_within(None, depth, MOST_NESTING, "levels of nesting")
        items: list[Value] = []
        while True:
            self._take(_GAP)
            if self._text[self._at : self._at + 1] == closer:
                self._at += 1
                return tuple(items)
            start = self._at
            parts = [self._part(depth)]
            while not _END.match(self._text, self._at):
                parts.append(self._part(depth))
            items.append(parts[0] if len(parts) == 1 else _joined(parts, self._text[start : self._at]))

    def _part(self, depth: int) -> Value:
        self._count += 1
        require_within(None, self._count, self._most, "values")
        start = self._at
        if closer := _CLOSERS.get(self._text[start : start + 1]):
            self._at += 1
            items = self.items(closer, depth + 1)
            return Value("set" if closer == "}" else "sequence", self._text[start : self._at], items)
        atom = self._take(_ATOM)
        if atom[0] in "'\"":
            return Value("string", _ESCAPE.sub(_unescaped, atom[1:-1]))
        return Value("word", atom)

    def _take(self, pattern: re.Pattern[str]) -> str:
        if not (found := pattern.match(self._text, self._at)):
            raise _Malformed
        self._at = found.end()
        return found[0]


def _joined(parts: list[Value], text: str) -> Value:
    """Combine parts with no gap between them: a call such as np.int64(3), or a name such as (1,2)(3,4)."""
    match parts:
        case [Value("word", name), Value("sequence", _, arguments)] if _WRAPPER.fullmatch(name):
            if name.endswith("set"):
                return Value("set", text, arguments[0].items if arguments else ())
            if arguments:
                return arguments[0]  # any further arguments give an array's type and shape
    return Value("word", text)


def _unescaped(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _ESCAPED.get(code, code)
