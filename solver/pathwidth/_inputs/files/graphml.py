"""GraphML. The nodes of nested graphs belong to the outermost one."""

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.files.xml_walk import XmlWalk
from pathwidth._inputs.numbers import is_zero


def read_graphml(text: str) -> list[Draft]:
    reader = _Reader()
    reader.walk(text)
    return reader.drafts


class _Reader(XmlWalk):
    def __init__(self) -> None:
        super().__init__("GraphML")
        self.drafts: list[Draft] = []
        self._edges: list[tuple[int, str, str]] = []
        self._open_edges: list[int] = []  # an edge may hold a graph
        self._directed_by_default: list[str] = []  # for each open graph: "true", "false" or ""
        self._weight_keys: set[str] = set()  # networkx declares one for each type of number
        self._in_weight_key = False
        self._zero_by_default = False
        self._weight: list[str] | None = None  # the pieces of text of the weight that is being read
        self._zeros: set[int] = set()
        self._open_nodes: list[int] = []
        self._axis_of_key: dict[str, str] = {}  # the keys that hold "x" or "y"
        self._axes: dict[str, list[str]] = {}

    def start(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        if parent == "data":
            self.open[-1] = "data"  # what an application keeps under <data> may use any names
            if tag == "geometry" and self._open_nodes:  # yEd's
                self.drafts[-1].place(
                    self._open_nodes[-1], attributes.get("x"), attributes.get("y"), downwards=True
                )
        elif tag == "data" and parent == "node" and attributes.get("key") in self._axis_of_key:
            axis = self._axis_of_key[attributes["key"]]
            self.parser.CharacterDataHandler = self._axes.setdefault(axis, []).append
        elif tag == "key":
            self._declare_key(attributes)
        elif (tag == "default" and parent == "key" and self._in_weight_key) or (
            tag == "data" and parent == "edge" and attributes.get("key") in self._weight_keys
        ):
            self._weight = []
            self.parser.CharacterDataHandler = self._weight.append
        elif tag == "graph":
            self._start_graph(attributes)
        elif tag in ("hyperedge", "locator") or (tag in ("node", "edge") and parent != "graph"):
            self.refuse(f"cannot read a <{tag}> inside <{parent}>")
        elif tag == "node":
            self._open_nodes.append(len(self.drafts[-1].index))
            self.drafts[-1].declare(self.line, self.required(attributes, "id"))
        elif tag == "edge":
            self._start_edge(attributes)

    def _declare_key(self, attributes: dict[str, str]) -> None:
        """Remember the keys that hold a weight or a coordinate."""
        key = attributes.get("id", "")
        name = attributes.get("attr.name", key).lower()
        for_edges = attributes.get("for", "all").lower() in ("edge", "all")
        self._in_weight_key = for_edges and name == "weight"
        if name in ("x", "y"):
            self._axis_of_key[key] = name
        if self._in_weight_key:
            self._weight_keys.add(key)

    def _start_graph(self, attributes: dict[str, str]) -> None:
        is_outermost = not self._directed_by_default
        if is_outermost:
            self.drafts.append(Draft(self.line))
            self.drafts[-1].undirected = True
        self._directed_by_default.append(self._default(attributes.get("edgedefault", "").strip().lower()))

    def _start_edge(self, attributes: dict[str, str]) -> None:
        edge = len(self._edges)
        self._open_edges.append(edge)
        if self._zero_by_default:
            self._zeros.add(edge)
        source = self.required(attributes, "source")
        target = self.required(attributes, "target")
        self._edges.append((self.line, source, target))
        directed = attributes.get("directed", self._directed_by_default[-1]).strip().lower()
        if directed not in ("false", "0"):
            self.drafts[-1].directed |= directed in ("true", "1")
            self.drafts[-1].mark_arc(edge)

    def _default(self, declared: str) -> str:
        """GraphML requires `edgedefault`. Without it, edges are undirected only if those around them are."""
        if declared == "directed":
            return "true"
        return "false" if declared == "undirected" or self._directed_by_default[-1:] == ["false"] else ""

    def end(self, tag: str) -> None:
        if tag == "edge":
            self._open_edges.pop()
        elif tag == "node":
            x, y = ("".join(self._axes.pop(axis)) if axis in self._axes else None for axis in "xy")
            self.drafts[-1].place(self._open_nodes.pop(), x, y)
        elif tag == "data" and self.open[-1] == "node":
            self.parser.CharacterDataHandler = None
        elif tag == "graph":
            self._directed_by_default.pop()
            if not self._directed_by_default:
                self.drafts[-1].declared_edges(self._edges, self._zeros)
                self._edges = []
                self._zeros = set()
        elif self._weight is not None and self.open[-1] in ("key", "edge"):
            zero = is_zero("".join(self._weight).strip())
            self._weight = None
            self.parser.CharacterDataHandler = None
            if self.open[-1] == "key":
                self._zero_by_default = zero
            elif zero:
                self._zeros.add(self._open_edges[-1])
            else:
                self._zeros.discard(self._open_edges[-1])
