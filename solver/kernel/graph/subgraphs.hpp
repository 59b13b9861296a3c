// Two subgraphs that lower bounds start from. Both functions are for undirected graphs.
#pragma once

#include "graph/graph.hpp"

// The degeneracy, which is the largest minimum degree of any subgraph, and the vertices of such a subgraph.
// It takes linear time (Matula and Beck).
std::pair<int, Vertices> densest_core(const Graph& graph);

// A maximal subgraph without triangles, on the same vertices. It prefers the edges that lie in the most
// triangles. Of a grid whose cells have both diagonals, that leaves the plain grid.
Graph without_triangles(const Graph& graph);
