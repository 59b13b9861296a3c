// Quick heuristics that make or improve a layout in a few passes over the graph. They guarantee no width.
// Moves and unit moves are defined in prefix.hpp.
#pragma once

#include "graph/ends.hpp"

// Begins with the move of `start`, and then always makes the cheapest move that touches the prefix.
Vertices greedy_layout(const Graph& graph, int start);

// Makes every unit move as early as possible, first in the mirrored layout and then in the layout itself. The
// result is no wider.
Vertices trimmed_layout(const Graph& graph, Vertices ordering, Ends ends);

// Spectral ordering: sorts the vertices by an approximate Fiedler vector, which on a mesh gives straight
// borders. Instead of solving for the eigenvector, it takes the positions in a breadth-first search from
// `start`, and averages them over the neighbours `rounds` times.
Vertices spectral_layout(const Graph& graph, int start, int rounds);
