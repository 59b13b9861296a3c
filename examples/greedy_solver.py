"""A greedy heuristic that poses as an exact solver, for trying out `pathwidth crosscheck`.

It reads a PACE .gr file and prints a width. After the line `c directed`, each pair is an arc.
"""

import sys
from pathlib import Path

lines = Path(sys.argv[1]).read_text().splitlines()
directed = "c directed" in lines
header, *edges = (line.split() for line in lines if line and not line.startswith("c"))
_, _, order, _ = header  # p tw VERTICES EDGES

# Each vertex with the neighbours that must be opened before it can be closed.
needs = {v: {v} for v in range(1, int(order) + 1)}
for edge in edges:
    u, v = map(int, edge)
    needs[v].add(u)
    if not directed:
        needs[u].add(v)

# Always close the vertex that opens the fewest new ones. The width is the most that stay open.
opened: set[int] = set()
width = 0
for closed_count in range(1, len(needs) + 1):
    cheapest = min(needs, key=lambda v: len(needs[v] - opened))
    opened |= needs.pop(cheapest)
    width = max(width, len(opened) - closed_count)
print(width)
