"""Graphviz's DOT language. Ports and attributes are parsed and ignored, but for weight, dir and pos."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice, pairwise, product
from typing import NamedTuple, NoReturn

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import MOST_EDGES, MOST_NESTING, Fault, quote, require_within
from pathwidth._inputs.numbers import is_zero
from pathwidth._words import counted

_START = re.compile(
    r'(?:^|\*/)[ \t]*+(?P<graph>(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.-]++)?\s*+\{)',
    re.IGNORECASE | re.MULTILINE,
)
# To Graphviz every character beyond ASCII is a letter, also a no-break space.
_TOKEN = re.compile(
    r"""\s++ | //.* | \#.* | /\*(?s:.*?)\*/
    | (?P<mark>--|->|[{}\[\];,=:+])
    | (?P<word>(?![0-9])(?:\w|[^\x00-\x7f])++
              | -?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?![\w.]|[^\x00-\x7f]))
    | (?P<measure>-?\.?[0-9](?:[eE][-+][0-9]|[\w.]|[^\x00-\x7f])++)
    | "(?P<string>(?:[^"\\]++|\\(?s:.))*+)"
    | (?P<html><)""",
    re.VERBOSE | re.ASCII,
)
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r'\\(["\n\\])')
_UNESCAPED = {'"': '"', "\n": "", "\\": "\\\\"}
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
# An arc points where Graphviz draws the arrowhead. It ignores other values of `dir`.
_ARROWS = {"forward": "forward", "back": "back", "both": "none", "none": "none"}
# Kinds of token, spelled as error messages name them.
_NAME = "a name"
_END = "the end of the file"
_MEASURE = "a measure"
"""Such as `12pt` or `1e-3`. It does no harm in an attribute, but Graphviz would make two nodes of it."""


class _Token(NamedTuple):
    kind: str
    """A mark or keyword as it is written, `_NAME`, `_MEASURE` or `_END`."""
    text: str
    line: int
    padded: bool = False
    """An unquoted name that begins or ends with a space from beyond ASCII."""


@dataclass(slots=True)
class _Scope:
    """A graph or subgraph: its vertices in order, and the default direction of its edges."""

    depth: int
    members: dict[int, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)
    """A name that was used before opens the same subgraph again."""
    own_dir: str | None = None
    """From a statement `edge [dir=...]`."""
    outer_dir: str = ""

    @property
    def dir(self) -> str:
        return self.outer_dir if self.own_dir is None else self.own_dir


def read_dot(text: str, *, directed: bool = False) -> list[Draft]:
    parser = _Parser(_tokens(text), directed)
    drafts = []
    while parser.token.kind != _END:
        drafts.append(parser.graph())
    return drafts


def _tokens(text: str) -> Iterator[_Token]:
    at = _after_title(text)
    line = 1 + text.count("\n", 0, at)
    while at < len(text):
        match = _TOKEN.match(text, at)
        if match is None:
            raise Fault(line, f"cannot read {quote(text[at : at + 20])}; is a string or comment left open?")
        stop = match.end()
        if match["mark"]:
            yield _Token(match[0], match[0], line)
        elif match["word"]:
            word = match[0]
            yield _Token(
                word.lower() if word.lower() in _KEYWORDS else _NAME, word, line, word != word.strip()
            )
        elif match["measure"]:
            yield _Token(_MEASURE, match[0], line)
        elif match["string"] is not None:
            yield _Token(_NAME, _ESCAPE.sub(lambda escape: _UNESCAPED[escape[1]], match["string"]), line)
        elif match["html"]:
            stop = _end_of_html(text, at, line)
            yield _Token(_NAME, text[at + 1 : stop - 1], line)
        line += text.count("\n", at, stop)
        at = stop
    yield _Token(_END, "", line)


def _after_title(text: str) -> int:
    """Return the offset of the graph after any title, or 0 if a comment or graph may be open there."""
    start = _START.search(text)
    if start is None or "/*" in text[: start.start("graph")] or "{" in text[: start.start("graph")]:
        return 0
    return start.start("graph")


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise Fault(line, "an HTML string is not closed; is the file cut off?")


class _Parser:
    """A recursive-descent parser, with a method for each rule of DOT's grammar."""

    def __init__(self, tokens: Iterator[_Token], directed: bool) -> None:
        self._directed = directed
        self._redirected = 0  # the edges whose attribute `dir` overrides their operator
        self._tokens = tokens
        self.token = next(tokens)
        self._draft = Draft()
        self._padded: list[_Token] = []

    def graph(self) -> Draft:
        self._draft = Draft(self.token.line)
        self._draft.undirected = True
        self._padded = []
        self._redirected = 0
        self._accept("strict")
        if not self._accept("graph", "digraph"):
            self._refuse("'graph' or 'digraph'")
        if self.token.kind == _NAME:
            self._name()
        self._block(_Scope(1))
        self._accept(";")
        self._require_no_stray_spaces()
        if self._redirected:
            self._draft.notes.append(f"followed the attribute dir of {counted(self._redirected, 'edge')}")
        return self._draft

    def _require_no_stray_spaces(self) -> None:
        """Text pasted from a web page is laid out with no-break spaces, which would add or split vertices."""
        seen: dict[str, str] = {}
        for token in self._padded:
            bare = token.text.strip()
            taken = bare in self._draft.index or seen.setdefault(bare, token.text) != token.text
            if taken or not bare or bare.split()[0].lower() in _KEYWORDS:
                raise Fault(
                    token.line,
                    f"the space in {quote(token.text)} could be layout or part of a name; "
                    "make it a plain space, or quote the name",
                )

    def _block(self, scope: _Scope) -> None:
        require_within(self.token.line, scope.depth, MOST_NESTING, "levels of nesting")
        self._expect("{")
        while not self._accept("}"):
            if not self._accept(";"):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        kind = self.token.kind
        if self._accept("graph", "node", "edge"):
            defaults = self._attributes()
            if kind == "edge" and "dir" in defaults:
                scope.own_dir = defaults["dir"]
            return
        operators = []
        line = self.token.line
        operands = [self._operand(scope)]
        while (operator := self.token).kind in ("--", "->"):
            self._accept(operator.kind)
            operands.append(self._operand(scope))
            operators.append(operator.kind)
            self._draft.directed |= operator.kind == "->"
        attributes = self._attributes()
        if not operators and "," in attributes.get("pos", ""):
            x, y, *_ = attributes["pos"].removesuffix("!").split(",")
            for vertex in operands[0]:
                self._draft.place(vertex, x, y)
        zero = is_zero(attributes.get("weight", "").strip())
        for step, (tails, heads) in enumerate(pairwise(operands)):
            pairs = len(tails) * len(heads)
            require_within(line, len(self._draft.ends) // 2 + pairs, MOST_EDGES, "edges")
            arrow = "none"
            if self._directed:
                usual = "forward" if operators[step] == "->" else "none"
                arrow = _ARROWS.get(attributes.get("dir", scope.dir), usual)
                if arrow != usual:
                    self._redirected += pairs
            if arrow == "back":
                tails, heads = heads, tails
            if pairs:  # `product` would copy a large side even if the other is empty
                self._add_edges(tails, heads, are_arcs=arrow != "none", zero=zero)

    def _add_edges(
        self, tails: Collection[int], heads: Collection[int], *, are_arcs: bool, zero: bool
    ) -> None:
        for edge in product(tails, heads):
            self._draft.ends.extend(edge)
            if are_arcs:
                self._draft.mark_arc()
            if zero:
                self._draft.mark_zero()

    def _operand(self, scope: _Scope) -> Collection[int]:
        """The vertices of a subgraph or of a list of nodes; none for an assignment."""
        if self.token.kind in ("subgraph", "{"):
            return self._subgraph(scope)
        vertices: dict[int, None] = {}
        while True:
            token = self.token
            name = self._name()
            if not vertices and self._accept("="):
                self._name()
                self._accept(",")
                break
            vertices[self._draft.vertex(token.line, name)] = None
            if token.padded:
                self._padded.append(token)
            while self._accept(":"):
                self._name()
            if not self._accept(","):
                break
        scope.members.update(vertices)
        return vertices

    def _subgraph(self, scope: _Scope) -> Collection[int]:
        inner = _Scope(scope.depth + 1)
        if self._accept("subgraph") and self.token.kind == _NAME:
            name = self._name()
            if name in scope.subgraphs and self.token.kind != "{":  # older DOT refers to one by its name
                return scope.subgraphs[name].members
            inner = scope.subgraphs.setdefault(name, inner)
        inner.outer_dir = scope.dir
        known = len(inner.members)
        self._block(inner)
        # Only the new members are passed on, or opening a large subgraph many times would be quadratic.
        added = list(islice(reversed(inner.members), len(inner.members) - known))
        scope.members.update(dict.fromkeys(reversed(added)))
        return inner.members

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._name()
                if self._accept("="):
                    attributes[key] = self._expect(_MEASURE) if self.token.kind == _MEASURE else self._name()
                self._accept(",", ";")
        return attributes

    def _name(self) -> str:
        parts = [self._expect(_NAME)]
        while self._accept("+"):
            parts.append(self._expect(_NAME))
        return "".join(parts)

    def _accept(self, *kinds: str) -> bool:
        if self.token.kind not in kinds:
            return False
        self.token = next(self._tokens)
        return True

    def _expect(self, kind: str) -> str:
        text = self.token.text
        if not self._accept(kind):
            self._refuse(kind if kind == _NAME else repr(kind))
        return text

    def _refuse(self, expected: str) -> NoReturn:
        found = f"{_END}; is it cut off?" if self.token.kind == _END else quote(self.token.text)
        hint = "; quote a name that starts with a digit" if self.token.kind == _MEASURE else ""
        raise Fault(self.token.line, f"expected {expected}, not {found}{hint}")
