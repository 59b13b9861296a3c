"""GML: nested lists of keys and values. Vertices are named by their labels if those tell them apart."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import MOST_NESTING, Fault, quote, require_within
from pathwidth._inputs.numbers import is_zero
from pathwidth._words import counted

# A title may hold a lone quote, so a string above the graph spans lines only if it stands apart.
_PRELUDE = re.compile(
    r'#.*|"[^"\n]*+"|(?<!\S)"[^"]*+"(?!\S)|(?P<graph>(?<!\w)graph(?=(?:\s++|#.*+)*+\[))', re.IGNORECASE
)
_TOKEN = re.compile(
    r'\s++|#.*|(?P<token>"[^"]*+"|[\[\]"]|(?:[-+.0-9]++|(?i:graph|node|edge))(?=#)|[^\s\[\]"]++)'
)
_KEY = re.compile(r"[A-Za-z_][\w.-]*")
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6}|\w{2,30});")
_INTEGER = re.compile(r"(?:\+|(-))?+(?=[0-9])0*+([0-9]*+)(?:\.0*+)?")
_READ_KEYS = {
    "graph": ("directed",),
    "node": ("id", "label", "x", "y", "pos"),
    "graphics": ("x", "y"),
    "edge": ("source", "target", "weight", "value"),
}


@dataclass(slots=True)
class _List:
    key: str
    line: int
    pairs: list[tuple[str, str, int]] = field(default_factory=list)
    """The keys that are read, as they are written, with their values and lines."""
    lists: list["_List"] = field(default_factory=list)

    def values(self, key: str) -> dict[str, int]:
        """Map a key's values to their lines. `Label` counts as `label` only where that is missing."""
        exact = {value: line for written, value, line in self.pairs if written == key}
        return exact or {value: line for written, value, line in self.pairs if written.lower() == key}

    def value(self, key: str) -> str:
        values = self.values(key)
        if not values:
            raise Fault(self.line, f"the {self.key} has no {key}")
        if len(values) > 1:
            raise Fault(list(values.values())[1], f"the {self.key} has a second {key}")
        return next(iter(values))


def read_gml(text: str) -> list[Draft]:
    return [_draft(graph) for graph in _parse(text).lists if graph.key == "graph"]


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    """Yield the tokens with their lines, skipping any title or `Creator` line before the first graph."""
    start = next((match for match in _PRELUDE.finditer(text) if match["graph"]), None)
    if start is None:
        raise Fault(1, "there is no 'graph [' in this file")
    line = 1 + text.count("\n", 0, start.start())
    for match in _TOKEN.finditer(text, start.start()):
        if match["token"] == '"':
            raise Fault(line, "a string is not closed; is the file cut off?")
        if match["token"]:
            yield line, match["token"]
        line += match[0].count("\n")


def _parse(text: str) -> _List:
    stack = [_List("file", 1)]
    tokens = _tokens(text)
    for line, key in tokens:
        if key == "]" and len(stack) > 1:
            stack.pop()
            continue
        if not _KEY.fullmatch(key):
            raise Fault(line, f"expected a key, not {quote(key)}")
        value = next(tokens, (line, "]"))[1]
        if value == "]":
            raise Fault(line, f"the key {quote(key)} has no value; is the file cut off?")
        if value == "[":
            require_within(line, len(stack), MOST_NESTING, "levels of nesting")
            stack[-1].lists.append(_List(key.lower(), line))
            stack.append(stack[-1].lists[-1])
        elif key.lower() in _READ_KEYS.get(stack[-1].key, ()):
            value = _ENTITY.sub(lambda entity: html.unescape(entity[0]), value.strip('"'))
            stack[-1].pairs.append((key, value, line))
    if len(stack) > 1:
        raise Fault(stack[-1].line, f"the list {quote(stack[-1].key)} is not closed; is the file cut off?")
    if stray := next((item for item in stack[0].lists if item.key in ("node", "edge")), None):
        raise Fault(stray.line, f"this {stray.key} is outside any graph")
    return stack[0]


def _draft(graph: _List) -> Draft:
    draft = Draft(graph.line)
    draft.directed = any(not is_zero(flag) and flag.lower() != "false" for flag in graph.values("directed"))
    draft.undirected = not draft.directed  # GML's default, and networkx writes no key for it
    nodes = [item for item in graph.lists if item.key == "node"]
    unnamed = 0
    for node in nodes:
        if node.values("id"):
            draft.declare(node.line, node.value("id"))
        else:  # GML asks for an id only where an edge needs it
            unnamed += 1
            draft.declare(node.line, f"unnamed {unnamed}")
    for vertex, node in enumerate(nodes):
        _place(draft, vertex, node)
    if unnamed:
        draft.notes.append(f"took {counted(unnamed, 'node')} without an id as isolated")
    _add_edges(draft, [item for item in graph.lists if item.key == "edge"])
    labels = [node.values("label") for node in nodes]
    names = [label for found in labels if len(found) == 1 for label in found]
    if len(set(names)) == len(nodes):
        draft.names = names
    elif any(labels):
        draft.notes.append("labels are missing or repeated, so vertices are named by id")
    return draft


def _place(draft: Draft, vertex: int, node: _List) -> None:
    """Take a node's position from x and y, or from `pos`, which networkx writes as the same key twice."""
    for holder in (node, *(inner for inner in node.lists if inner.key == "graphics")):
        if holder.pairs:
            x, y = (next(iter(holder.values(axis)), None) for axis in "xy")
            draft.place(vertex, x, y, downwards=holder is not node)
    if len(pos := [value for key, value, _ in node.pairs if key == "pos"]) > 1:
        draft.place(vertex, pos[0], pos[1])


def _add_edges(draft: Draft, edges: list[_List]) -> None:
    """Ids are integers, so an end `1` finds the id `01`, if there is just one such."""
    spellings: dict[str, list[str]] = {}
    for name in draft.index:
        spellings.setdefault(_canonical_id(name), []).append(name)

    def end(name: str) -> str:
        found = () if name in draft.index else spellings.get(_canonical_id(name), ())
        return found[0] if len(found) == 1 else name

    draft.declared_edges(
        [(edge.line, end(edge.value("source")), end(edge.value("target"))) for edge in edges],
        {place for place, edge in enumerate(edges) if _has_zero_weight(edge)},
    )


def _canonical_id(name: str) -> str:
    """Spell an integer without a plus sign, leading zeros or ".0". Other names stay as they are."""
    integer = _INTEGER.fullmatch(name)
    if integer is None:
        return name
    sign, digits = integer.groups("")
    return sign + digits if digits else "0"


def _has_zero_weight(edge: _List) -> bool:
    weights = edge.values("weight") or edge.values("value")
    return bool(weights) and all(map(is_zero, weights))
