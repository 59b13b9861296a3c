// Harper's stabilisation: some optimal layout puts the first vertex of each pair of a reflection before the
// second. The pairs of several reflections generate a partial order, and only its ideals matter as prefixes.
// The rule `reflections` of docs/certificates.md expresses that as a digraph.
#pragma once

#include "symmetry/mirror.hpp"

// Returns an order of the vertices, and reflections in which each pair stands in that order. They are the
// given ones, with their sides exchanged where necessary.
std::pair<Vertices, std::vector<Reflection>> oriented_reflections(const Graph& graph,
                                                                  std::vector<Reflection> reflections);

// The digraph with an arc u -> v if u is in N[v], or a chain of pairs leads from u to a vertex of N[v].
Graph stabilised_digraph(const Graph& graph, const Vertices& order,
                         const std::vector<Reflection>& reflections);
