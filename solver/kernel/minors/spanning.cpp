#include "minors/spanning.hpp"

#include "graph/random.hpp"

Graph spanning_tree(const Graph& graph, int preferred_leaves, uint64_t seed) {
    Random random(seed);
    // The edges that left the tree when they were found. Those from a preferred leaf are a last resort.
    std::vector<Pair> frontier;
    std::vector<Pair> last_resort;
    std::vector<char> in_tree(graph.order());
    const auto add_to_tree = [&](int v) {
        in_tree[v] = true;
        std::vector<Pair>& edges = v < preferred_leaves ? last_resort : frontier;
        for (int u : graph.neighbours(v)) {
            if (!in_tree[u]) edges.emplace_back(v, u);
        }
    };
    if (graph.order() > 0) add_to_tree(random.below(graph.order()));
    Vertices endpoints;
    while (!frontier.empty() || !last_resort.empty()) {
        const auto [parent, child] = random.take_from(frontier.empty() ? last_resort : frontier);
        if (in_tree[child]) continue;
        add_edge(endpoints, parent, child);
        add_to_tree(child);
    }
    return Graph(graph.order(), endpoints);
}
