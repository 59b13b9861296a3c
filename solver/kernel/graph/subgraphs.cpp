#include "graph/subgraphs.hpp"

#include <algorithm>
#include <tuple>

std::pair<int, Vertices> densest_core(const Graph& graph) {
    // Vertices of least degree are removed one by one. A bucket may still list a vertex whose degree fell.
    Vertices degree(graph.order());
    std::vector<Vertices> buckets(graph.order());
    for (int v = 0; v < graph.order(); ++v) {
        degree[v] = graph.degree(v);
        buckets[degree[v]].push_back(v);
    }
    std::pair<int, Vertices> core{-1, {}};
    for (int least = 0; least < graph.order(); ++least) {
        while (!buckets[least].empty()) {
            const int v = buckets[least].back();
            buckets[least].pop_back();
            if (degree[v] != least) continue;
            if (least > core.first) core = {least, {}};
            core.second.push_back(v);
            for (int u : graph.neighbours(v)) {
                if (degree[u] > least) buckets[--degree[u]].push_back(u);
            }
        }
    }
    std::ranges::sort(core.second);
    return core;
}

// Both lists are sorted. The time depends mostly on the shorter one, so that a hub costs little.
static int count_common(std::span<const int> one, std::span<const int> other) {
    if (one.size() > other.size()) std::swap(one, other);
    return int(std::ranges::count_if(one, [&](int v) { return std::ranges::binary_search(other, v); }));
}

Graph without_triangles(const Graph& graph) {
    // Among edges in equally many triangles, those between low degrees go first: they run along the rim.
    std::vector<std::tuple<int, int, int, int>> ranked;
    for (auto [u, v] : graph.edges()) {
        const int triangles = count_common(graph.neighbours(u), graph.neighbours(v));
        ranked.emplace_back(-triangles, graph.degree(u) + graph.degree(v), u, v);
    }
    std::ranges::sort(ranked);
    std::vector<Vertices> kept(graph.order());
    Vertices endpoints;
    for (auto [rank, degrees, u, v] : ranked) {
        if (count_common(kept[u], kept[v]) > 0) continue;
        kept[u].insert(std::ranges::lower_bound(kept[u], v), v);
        kept[v].insert(std::ranges::lower_bound(kept[v], u), u);
        add_edge(endpoints, u, v);
    }
    return Graph(graph.order(), endpoints);
}
