"""Count a graph's cycles with Graphillion, from the file of `pathwidth solve --edge-ordering`."""

import sys

from graphillion import GraphSet

number: dict[str, int] = {}  # the vertices are numbered, since Graphillion refuses a name with a comma
edges = []
with open(sys.argv[1], encoding="utf-8") as lines:
    for line in lines:
        ends = line.removesuffix("\n").split("\t")
        edges.append(tuple(number.setdefault(name, len(number)) for name in ends))
# "as-is" makes Graphillion keep our order of the edges, which is what keeps its decision diagram small.
GraphSet.set_universe(edges, traversal="as-is")
print(GraphSet.cycles().len())
