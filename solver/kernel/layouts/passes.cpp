#include "layouts/passes.hpp"

#include <algorithm>
#include <tuple>

#include "graph/min_heap.hpp"
#include "graph/prefix.hpp"

// Makes the move of `start`, and then the cheapest move that has been touched, until none is left.
static void grow_greedily(const Graph& graph, Prefix& prefix, int start) {
    // Each entry is a cost, a negated position and a vertex. So ties go to the move that was touched last.
    MinHeap<std::tuple<int, int, int>> queue;
    const auto enqueue = [&](int v, int touched_at) {
        if (prefix.missing(v) > 0) queue.emplace(prefix.missing(v), -touched_at, v);
    };
    enqueue(start, 0);
    while (!queue.empty()) {
        const int v = std::get<2>(queue.top());
        queue.pop();
        if (prefix.missing(v) == 0) continue;
        const int old_size = prefix.size();
        prefix.move(v);
        for (int position = old_size; position < prefix.size(); ++position) {
            const int introduced = prefix.trail()[position];
            enqueue(introduced, position);
            for (int u : graph.out_neighbours(introduced)) enqueue(u, position);
        }
    }
}

Vertices greedy_layout(const Graph& graph, int start) {
    graph.require_vertices({start});
    Prefix prefix(graph, {});
    grow_greedily(graph, prefix, start);
    // The other components follow.
    for (int v = 0; prefix.size() < graph.order(); ++v) {
        if (prefix.missing(v) > 0) grow_greedily(graph, prefix, v);
    }
    return prefix.trail();
}

static Vertices with_early_unit_moves(const Graph& graph, const Ends& ends, const Vertices& ordering) {
    Prefix prefix(graph, ends);
    for (int v : ends.first) prefix.introduce(v);
    for (int v : ordering) {
        if (!prefix.contains(v)) prefix.introduce(v);
        for (int u = prefix.any_unit_move(); u >= 0; u = prefix.any_unit_move()) prefix.move(u);
    }
    return prefix.trail();
}

Vertices trimmed_layout(const Graph& graph, Vertices ordering, Ends ends) {
    const Graph reversed = graph.reversed();
    const Ends mirrored_ends = ends.mirrored();
    ordering = mirrored_layout(graph, ends, ordering);
    ordering = with_early_unit_moves(reversed, mirrored_ends, ordering);
    ordering = mirrored_layout(reversed, mirrored_ends, ordering);
    return with_early_unit_moves(graph, ends, ordering);
}

Vertices spectral_layout(const Graph& graph, int start, int rounds) {
    Vertices ordering = graph.ball({start}, graph.order());
    std::vector<double> value(graph.order());
    for (size_t i = 0; i < ordering.size(); ++i) value[ordering[i]] = double(i);
    std::vector<double> average(graph.order());
    for (int round = 0; round < rounds; ++round) {
        for (int v = 0; v < graph.order(); ++v) {
            double sum = value[v];
            for (int u : graph.neighbours(v)) sum += value[u];
            average[v] = sum / (graph.degree(v) + 1);
        }
        // Averaging converges to a constant, so the values are stretched to [0, 1] again.
        const auto [low, high] = std::ranges::minmax(average);
        if (low == high) break;
        for (int v = 0; v < graph.order(); ++v) value[v] = (average[v] - low) / (high - low);
    }
    std::ranges::stable_sort(ordering, {}, [&](int v) { return value[v]; });
    return ordering;
}
