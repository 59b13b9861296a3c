// Look for a reflection that swaps two given vertices.
//
// A reflection is an automorphism that swaps two sides of the graph and fixes the rest, as a mirror does. The
// rule `reflections` of docs/certificates.md has the exact conditions. Colour refinement narrows down the
// image of each vertex. Where a choice is left, a vertex is moved as little as possible, as a mirror would.
// There is no backtracking, so an unusual reflection may be missed. Whatever is returned has been verified.
#pragma once

#include <optional>

#include "graph/graph.hpp"

// The pairs of vertices that are swapped. The first vertices of all pairs form one side.
using Reflection = std::vector<Pair>;
using Colours = std::vector<uint64_t>;

// One round of colour refinement, in which a colour is a hash of all that a vertex has seen.
Colours refined(const Graph& graph, const Colours& colours);

// `from_u` and `from_v` are the distances from the two vertices. The work done is added to `work`.
std::optional<Reflection> reflection_between(const Graph& graph, const Vertices& from_u,
                                             const Vertices& from_v, int64_t& work);
