"""GEXF, Gephi's format. Nested nodes are flattened, and a dynamic graph is the union over time."""

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import require_count, whole_number
from pathwidth._inputs.files.xml_walk import XmlWalk
from pathwidth._inputs.numbers import is_zero

_PARENTS = {
    "graph": ("gexf",),
    "nodes": ("graph", "node"),
    "edges": ("graph", "node"),
    "node": ("nodes", "graph"),
    "edge": ("edges", "graph"),
}
_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"))


def read_gexf(text: str) -> list[Draft]:
    reader = _Reader()
    reader.walk(text)
    return reader.drafts


class _Reader(XmlWalk):
    def __init__(self) -> None:
        super().__init__("GEXF")
        self.drafts: list[Draft] = []
        self._edges: list[tuple[int, str, str]] = []
        self._default_type = ""
        self._attribute_class = ""
        self._weight_ids = {"weight"}
        self._zero: dict[int, bool] = {}  # for each edge with a weight, whether it is zero
        # For each open <nodes> or <edges>: its line, its count, and how many there were before it.
        self._lists: list[tuple[int, str | None, int]] = []
        self._children: list[int] = []  # for each of those lists, its direct children so far

    def start(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        if tag in _PARENTS and parent not in _PARENTS[tag]:
            self.refuse(f"cannot read a <{tag}> inside <{parent}>")
        if tag == "graph":
            self.drafts.append(Draft(self.line))
            self.drafts[-1].undirected = True  # GEXF's default. A "mutual" edge goes both ways too.
            self._default_type = attributes.get("defaultedgetype", "")
        elif tag in ("nodes", "edges"):
            self._lists.append((self.line, attributes.get("count"), self._total(tag)))
            self._children.append(0)
        elif tag in ("node", "edge"):
            if parent != "graph":
                self._children[-1] += 1
            if tag == "node":
                self._node(attributes)
            else:
                self._edge(attributes)
        elif tag == "attributes":
            self._attribute_class = attributes.get("class", "").lower()
        elif tag == "attribute":
            if self._attribute_class == "edge" and attributes.get("title", "").lower() == "weight":
                self._weight_ids.add(attributes.get("id", "weight"))
        elif tag == "attvalue":
            if self.open[-3:-2] == ["edge"] and attributes.get("for") in self._weight_ids:
                self._weigh(attributes.get("value", ""))
        elif tag in ("spells", "slices") and parent in ("node", "edge"):
            self._note_times()
        elif tag == "position" and parent == "node":
            self.drafts[-1].place(len(self.drafts[-1].index) - 1, attributes.get("x"), attributes.get("y"))
        elif tag == "parents" and parent == "node":
            self._note_hierarchy()
        if tag in ("node", "edge") and not _TIMES.isdisjoint(attributes):
            self._note_times()

    def end(self, tag: str) -> None:
        if tag in ("nodes", "edges"):
            line, count, before = self._lists.pop()
            children = self._children.pop()
            if count is not None:
                announced = whole_number(line, count.strip(), f"the count of {tag}")
                if announced != self._total(tag) - before:  # a writer may count nested nodes, or not
                    require_count(line, announced, children, tag)
        elif tag == "graph":
            self.drafts[-1].declared_edges(self._edges, {place for place, zero in self._zero.items() if zero})
            self._edges = []
            self._zero = {}

    def _total(self, tag: str) -> int:
        return len(self.drafts[-1].index if tag == "nodes" else self._edges)

    def _node(self, attributes: dict[str, str]) -> None:
        self.drafts[-1].declare(self.line, self.required(attributes, "id"))
        if "pid" in attributes or len(self._lists) > 1:
            self._note_hierarchy()

    def _edge(self, attributes: dict[str, str]) -> None:
        source, target = (self.required(attributes, end) for end in ("source", "target"))
        self._edges.append((self.line, source, target))
        if attributes.get("type", self._default_type).strip().lower() == "directed":
            self.drafts[-1].directed = True
            self.drafts[-1].mark_arc(len(self._edges) - 1)
        if "weight" in attributes:
            self._weigh(attributes["weight"])

    def _weigh(self, weight: str) -> None:
        """A weight that changes with time counts as zero only if it always is."""
        place = len(self._edges) - 1
        self._zero[place] = self._zero.get(place, True) and is_zero(weight.strip())

    def _note_times(self) -> None:
        self._note("times were ignored, so the graph has every node and edge that ever exists")

    def _note_hierarchy(self) -> None:
        self._note("the hierarchy was flattened: a parent is a vertex, with no edge to its children")

    def _note(self, note: str) -> None:
        if note not in self.drafts[-1].notes:
            self.drafts[-1].notes.append(note)
