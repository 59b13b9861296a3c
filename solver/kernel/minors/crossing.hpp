// Selects rows and columns such that every row meets every column, as the rule `grid` requires.
//
// The best selection would be a maximum balanced biclique, which is NP-hard to find. So this greedily drops
// the line that misses the most lines of the other kind, until no two miss each other.
#pragma once

#include <array>

#include "graph/graph.hpp"

// The rows and the columns. Each is a set of vertices, and those of one kind are disjoint.
using GridLines = std::array<std::vector<Vertices>, 2>;

// There must be at least one line of each kind. Those that are kept stay in their order.
GridLines crossing_lines(const Graph& graph, GridLines lines);
