#include "layouts/elimination.hpp"

#include <algorithm>

#include "graph/ends.hpp"

// With more fill than this for each edge of the graph, what is left is not tree-like, and elimination stops.
static constexpr int MAX_FILL_PER_EDGE = 4;

Elimination::Elimination(const Graph& graph, int max_degree, uint64_t seed)
    : graph_(graph),
      max_degree_(max_degree),
      random_(seed),
      fill_neighbours_(graph.order()),
      degree_(graph.order()),
      is_eliminated_(graph.order()) {
    for (int v = 0; v < graph.order(); ++v) {
        degree_[v] = graph.degree(v);
        enqueue(v);
    }
}

Outcome Elimination::run(int64_t work) {
    const int64_t work_limit = work_ + work;
    while (!queue_.empty() && work_ < work_limit) {
        const auto [queued_degree, tie_breaker, v] = queue_.top();
        queue_.pop();
        work_ += 100;
        if (is_eliminated_[v] || queued_degree != degree_[v]) continue;
        eliminate(v);
        if (int64_t(fill_edges_.size()) > MAX_FILL_PER_EDGE * graph_.size()) queue_ = {};
    }
    return queue_.empty() ? Outcome::FOUND : Outcome::RUNNING;
}

void Elimination::enqueue(int v) {
    if (degree_[v] <= max_degree_) queue_.emplace(degree_[v], uint32_t(random_.next()), v);
    work_ += 60;
}

void Elimination::eliminate(int v) {
    is_eliminated_[v] = true;
    eliminated_.push_back(v);
    Vertices neighbours = std::exchange(fill_neighbours_[v], {});
    neighbours.insert(neighbours.end(), graph_.neighbours(v).begin(), graph_.neighbours(v).end());
    std::erase_if(neighbours, [&](int u) { return is_eliminated_[u]; });
    for (size_t i = 0; i < neighbours.size(); ++i) {
        for (size_t j = 0; j < i; ++j) make_adjacent(neighbours[i], neighbours[j]);
    }
    for (int u : neighbours) {
        --degree_[u];
        enqueue(u);
    }
}

void Elimination::make_adjacent(int u, int v) {
    const uint64_t key = scramble((uint64_t(std::min(u, v)) << 32) | std::max(u, v));
    work_ += 30;
    if (std::ranges::binary_search(graph_.neighbours(u), v) || fill_edges_.contains(key)) return;
    fill_edges_.insert(key, 0);
    fill_neighbours_[u].push_back(v);
    fill_neighbours_[v].push_back(u);
    ++degree_[u];
    ++degree_[v];
    work_ += 60;
}

std::pair<Vertices, Graph> Elimination::core() const {
    Vertices vertices;
    Vertices index_in_core(graph_.order());
    Vertices endpoints;
    const auto add_edges_to_earlier = [&](int v, std::span<const int> neighbours) {
        for (int u : neighbours) {
            if (u < v && !is_eliminated_[u]) add_edge(endpoints, index_in_core[u], index_in_core[v]);
        }
    };
    for (int v = 0; v < graph_.order(); ++v) {
        if (is_eliminated_[v]) continue;
        index_in_core[v] = int(vertices.size());
        vertices.push_back(v);
        add_edges_to_earlier(v, graph_.neighbours(v));
        add_edges_to_earlier(v, fill_neighbours_[v]);
    }
    return {vertices, Graph(int(vertices.size()), endpoints)};
}

// Liu's algorithm, which needs no fill: each vertex becomes the parent of the roots of the subtrees that hold
// its earlier neighbours.
Graph elimination_tree(const Graph& graph, const Vertices& elimination_order) {
    const std::vector<Span> spans = border_spans(graph, {}, elimination_order);
    Vertices ancestor(graph.order(), -1);
    Vertices endpoints;
    for (int v : elimination_order) {
        for (int u : graph.neighbours(v)) {
            if (spans[u].position > spans[v].position) continue;
            // Climb to the root, and compress the path by pointing it all at v.
            int node = u;
            while (ancestor[node] >= 0 && ancestor[node] != v) node = std::exchange(ancestor[node], v);
            if (ancestor[node] < 0) {
                ancestor[node] = v;
                add_edge(endpoints, node, v);
            }
        }
    }
    return Graph(graph.order(), endpoints);
}

Vertices layout_along_tree(const Graph& graph, const Vertices& elimination_order, const Vertices& visits) {
    const std::vector<Span> spans = border_spans(graph, {}, elimination_order);
    graph.require_vertices(visits);
    std::vector<char> placed(graph.order());
    Vertices ordering;
    const auto place = [&](int v) {
        if (placed[v]) return;
        placed[v] = true;
        ordering.push_back(v);
    };
    for (int v : visits) {
        for (int u : graph.neighbours(v)) {
            if (spans[u].position > spans[v].position) place(u);
        }
        place(v);
    }
    return ordering;
}
