"""Print the pathwidth of a PACE .gr file, as SageMath finds it. Needs `pip install passagemath-graphs`."""

import sys
import time
from pathlib import Path

from sage.all__sagemath_graphs import Graph
from sage.graphs.graph_decompositions.vertex_separation import vertex_separation

header, *edges = (line.split() for line in Path(sys.argv[1]).read_text().splitlines() if line[:1] not in "c")
graph = Graph(
    [range(1, int(header[2]) + 1), [(int(u), int(v)) for u, v in edges]], format="vertices_and_edges"
)
start = time.monotonic()
width, _ = vertex_separation(graph, algorithm="BAB")
print(f"c seconds {time.monotonic() - start}")
print(width)
