// Random spanning trees, by a randomised form of Prim's algorithm: the tree always grows by a random edge
// that leaves it. The trees are not uniformly distributed.
#pragma once

#include "graph/graph.hpp"

// The graph must be connected. The vertices below `preferred_leaves` get children only when the tree cannot
// grow in any other way.
Graph spanning_tree(const Graph& graph, int preferred_leaves, uint64_t seed);
