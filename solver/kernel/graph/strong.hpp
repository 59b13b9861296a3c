// The strong components of a digraph, by the algorithm of Kosaraju and Sharir.
//
// A depth-first search orders the vertices by finishing time. Taken latest first, each vertex that is still
// unassigned then collects its component by a search against the arcs.
#pragma once

#include "graph/graph.hpp"

// The components come in topological order: no arc leads from one to an earlier one.
std::vector<Vertices> strong_components(const Graph& graph);
