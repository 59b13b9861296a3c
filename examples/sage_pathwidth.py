"""Print the pathwidth of a PACE .gr file, as SageMath finds it. Needs `pip install passagemath-graphs`.

After the line `c directed`, each pair is an arc, and the directed pathwidth is printed.
"""

import sys
import time
from pathlib import Path

from sage.all__sagemath_graphs import DiGraph, Graph
from sage.graphs.graph_decompositions.vertex_separation import vertex_separation

lines = Path(sys.argv[1]).read_text().splitlines()
header, *edges = (line.split() for line in lines if line and not line.startswith("c"))
_, _, order, _ = header  # p tw VERTICES EDGES
vertices = range(1, int(order) + 1)
graph_type = DiGraph if "c directed" in lines else Graph
graph = graph_type([vertices, [(int(u), int(v)) for u, v in edges]], format="vertices_and_edges")

start = time.monotonic()
width, _ = vertex_separation(graph, algorithm="BAB")
print(f"c seconds {time.monotonic() - start}")
print(width)
