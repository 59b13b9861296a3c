#include "minors/contraction.hpp"

#include <algorithm>

Contraction::Contraction(const Graph& graph, uint64_t seed)
    : sequence_(graph.directed() ? contract_arcs(graph, seed) : contract_edges(graph, seed)) {}

std::vector<Vertices> Contraction::branch_sets(int order) const {
    const int graph_order = int(sequence_.merges.size());
    const int merges_made = graph_order - std::clamp(order, 0, graph_order);
    std::vector<Vertices> sets(graph_order - merges_made);
    Vertices owner(graph_order, -1);
    // Going backwards, a vertex's partner has its set before the vertex needs it.
    for (int i = graph_order - 1; i >= 0; --i) {
        const auto [v, partner] = sequence_.merges[i];
        if (i >= merges_made) {
            owner[v] = i - merges_made;  // not merged yet, so it is the root of a set
        } else if (partner >= 0) {
            owner[v] = owner[partner];
        }
        if (owner[v] >= 0) sets[owner[v]].push_back(v);
    }
    return sets;
}
