// Generators of a graph's automorphism group, by individualisation and refinement (McKay, "Practical graph
// isomorphism", 1981).
//
// Colour refinement splits the vertices by the colours of their neighbours until nothing changes. To
// individualise a vertex is to give it a colour of its own. Doing both in turn ends with all colours
// distinct. Another choice of vertices that ends with the same colours suggests a permutation, which is then
// tested.
//
// Unlike nauty, this computes no canonical form, uses hashes as colours, and gives up on a search that takes
// too long.
#pragma once

#include "exact/group.hpp"

// The generators preserve `colours`. Since the effort is bounded, on a very regular graph they may generate
// only a subgroup. The result is empty if the group is too large for `Group`.
std::vector<Permutation> automorphism_generators(const Graph& graph, const Vertices& colours);
