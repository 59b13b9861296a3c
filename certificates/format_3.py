"""Write small certificates that use the rules `reflections` and `routing` into this folder.

The solver uses those rules only where the older ones are slow, so here their tactics run alone.
"""

from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

import pathwidth
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._methods.lower.reflections import reflections
from pathwidth._methods.lower.routing import routing
from pathwidth._methods.tactic import Tactic, Task
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._results.certificate import build_document
from pathwidth._system.limits import Limits

FOLDER = Path(__file__).parent


def write(name: str, graph: "nx.Graph[Any]", tactic: Tactic, width: int) -> None:
    """Run the tactic until it has proved `width`."""
    named = from_networkx(graph)
    ordering = pathwidth.solve(graph, sat="off").decomposition.ordering
    bounds = Bounds(named.graph, Layout.of(named.graph, [named.names.index(v) for v in ordering]))
    limits = Limits()
    for report in tactic(Task(bounds, Random(0), limits, limits.memory_bytes)):
        if isinstance(report, LowerBound):
            bounds.offer(report)
        if bounds.lower.width >= width:
            break
    pathwidth.Certificate(build_document(named, bounds.upper, bounds.lower)).save(FOLDER / f"{name}.json")


def main() -> None:
    write("torus-14", nx.grid_2d_graph(14, 14, periodic=True), reflections, 27)
    write("cube-7", nx.convert_node_labels_to_integers(nx.hypercube_graph(7)), reflections, 43)
    write("cube-6-by-routing", nx.convert_node_labels_to_integers(nx.hypercube_graph(6)), routing, 8)


if __name__ == "__main__":
    main()
