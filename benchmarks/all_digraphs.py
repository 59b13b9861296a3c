"""Compare solver, checker and SAT with brute force on all digraphs of up to 5 vertices, up to isomorphism."""

import runpy
import sys
from collections import Counter
from pathlib import Path

import pathwidth
from pathwidth._audit.cases import small_graphs
from pathwidth._inputs.memory.networkx_graphs import to_networkx
from pathwidth._model.graph import NamedGraph
from pathwidth._sat.solving import is_satisfiable
from pathwidth._system.limits import Limits
from pathwidth._system.monitor import Monitor

_BRUTE_FORCE = runpy.run_path(str(Path(__file__).parent.parent / "tests" / "brute_force.py"))


def main() -> None:
    widths: Counter[int] = Counter()
    for _, graph in small_graphs(5, directed=True):
        digraph = to_networkx(NamedGraph(range(graph.order), graph))
        width = _BRUTE_FORCE["directed_pathwidth"](digraph)
        result = pathwidth.solve(digraph, directed=True, sat="always")
        sat_finds_layout = is_satisfiable(graph, width, Monitor(Limits()), None)
        if result.width != width or result.sat != "confirmed" or not sat_finds_layout:
            sys.exit(f"the arcs {graph.edges()} have width {width}, but: {result}")
        widths[width] += 1
    print(f"{widths.total()} digraphs agree; by width: {sorted(widths.items())}")


if __name__ == "__main__":
    main()
