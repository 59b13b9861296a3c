#include "graph/graph.hpp"

#include <algorithm>
#include <climits>
#include <numeric>
#include <stdexcept>
#include <unordered_map>

#include "graph/ends.hpp"

// A subgraph this many times smaller than the graph is built with a hash map instead of an array over all
// vertices. Otherwise, taking each of a million components would take quadratic time.
static constexpr size_t SMALL_SUBGRAPH_RATIO = 16;

Graph::Graph(int order, const Vertices& endpoints, bool directed) : order_(order), directed_(directed) {
    if (order < 0 || endpoints.size() % 2 != 0) throw std::invalid_argument("not a list of edges");
    require_vertices(endpoints);
    if (directed) {
        out_ = build_lists(endpoints, ListedAt::TAIL);
        in_ = build_lists(endpoints, ListedAt::HEAD);
    } else {
        out_ = build_lists(endpoints, ListedAt::BOTH);
        in_ = out_;
    }
}

Graph::AdjacencyLists Graph::build_lists(const Vertices& endpoints, ListedAt listed_at) const {
    const size_t first = listed_at == ListedAt::HEAD ? 1 : 0;
    const size_t step = listed_at == ListedAt::BOTH ? 1 : 2;
    const AdjacencyLists lists{std::shared_ptr<size_t[]>(new size_t[size_t(order_) + 1]()),
                               std::shared_ptr<int[]>(new int[endpoints.size() / step])};
    size_t* const start = lists.start.get();
    int* const targets = lists.targets.get();

    // Group the edges by vertex with a counting sort. The endpoints of an edge are at i and i ^ 1.
    for (size_t i = first; i < endpoints.size(); i += step) ++start[endpoints[i]];
    std::partial_sum(start, start + order_ + 1, start);
    for (size_t i = first; i < endpoints.size(); i += step) targets[--start[endpoints[i]]] = endpoints[i ^ 1];

    // Sort each list, and drop loops and repeats in place.
    size_t kept = 0;
    for (int v = 0; v < order_; ++v) {
        const size_t begin = start[v];
        const size_t end = start[v + 1];
        start[v] = kept;
        std::sort(targets + begin, targets + end);
        int previous = -1;
        for (size_t i = begin; i < end; ++i) {
            if (targets[i] == v || targets[i] == previous) continue;
            previous = targets[i];
            targets[kept++] = previous;
        }
    }
    start[order_] = kept;
    return lists;
}

void Graph::require_vertices(const Vertices& vertices) const {
    for (int v : vertices) {
        if (v < 0 || v >= order()) throw std::invalid_argument("vertex out of range");
    }
}

std::vector<Pair> Graph::edges() const {
    std::vector<Pair> result;
    result.reserve(size());
    for (int v = 0; v < order(); ++v) {
        for (int u : out_neighbours(v)) {
            if (directed_ || v < u) result.emplace_back(v, u);
        }
    }
    return result;
}

Graph Graph::reversed() const {
    Graph result = *this;
    std::swap(result.in_, result.out_);
    return result;
}

Graph Graph::underlying() const {
    if (!directed_) return *this;
    Vertices endpoints;
    for (auto [u, v] : edges()) add_edge(endpoints, u, v);
    return Graph(order(), endpoints);
}

Graph Graph::two_cycles() const {
    Vertices endpoints;
    for (auto [u, v] : edges()) {
        if (u < v && std::ranges::binary_search(out_neighbours(v), u)) add_edge(endpoints, u, v);
    }
    return Graph(order(), endpoints);
}

// For each vertex, the number of its set if the set's root reaches it inside the set, and otherwise -1.
static Vertices reached_from_roots(const Graph& graph, const std::vector<Vertices>& sets,
                                   const Vertices& owner) {
    Vertices reached(graph.order(), -1);
    Vertices queue;
    for (const Vertices& set : sets) {
        if (set.empty()) continue;
        const int root = set[0];
        reached[root] = owner[root];
        queue.push_back(root);
    }
    for (size_t i = 0; i < queue.size(); ++i) {
        const int v = queue[i];
        for (int u : graph.out_neighbours(v)) {
            if (owner[u] != owner[v] || reached[u] >= 0) continue;
            reached[u] = owner[u];
            queue.push_back(u);
        }
    }
    return reached;
}

// An arc between two sets counts only if it lies on a path from the root of one to the root of the other.
static Vertices arcs_between(const Graph& graph, const std::vector<Vertices>& sets, const Vertices& owner) {
    const Vertices tail_set = reached_from_roots(graph, sets, owner);
    const Vertices head_set = reached_from_roots(graph.reversed(), sets, owner);
    Vertices endpoints;
    for (const Vertices& set : sets) {
        for (int v : set) {
            if (tail_set[v] < 0) continue;
            for (int u : graph.out_neighbours(v)) {
                if (head_set[u] < 0 || head_set[u] == tail_set[v]) continue;
                add_edge(endpoints, tail_set[v], head_set[u]);
            }
        }
    }
    return endpoints;
}

static Vertices edges_between(const Graph& graph, const std::vector<Vertices>& sets, const Vertices& owner) {
    Vertices endpoints;
    for (const Vertices& set : sets) {
        for (int v : set) {
            for (int u : graph.neighbours(v)) {
                if (owner[u] > owner[v]) add_edge(endpoints, owner[v], owner[u]);
            }
        }
    }
    return endpoints;
}

Graph Graph::quotient(const std::vector<Vertices>& sets) const {
    Vertices owner(order(), -1);
    for (size_t i = 0; i < sets.size(); ++i) {
        require_vertices(sets[i]);
        for (int v : sets[i]) owner[v] = int(i);
    }
    const Vertices endpoints =
        directed_ ? arcs_between(*this, sets, owner) : edges_between(*this, sets, owner);
    return Graph(int(sets.size()), endpoints, directed_);
}

Graph Graph::induced(const Vertices& vertices) const {
    require_vertices(vertices);
    if (vertices.size() > size_t(order()) / SMALL_SUBGRAPH_RATIO) {
        std::vector<Vertices> singletons;
        for (int v : vertices) singletons.push_back({v});
        return quotient(singletons);
    }
    std::unordered_map<int, int> index_of(2 * vertices.size());
    for (int v : vertices) index_of.emplace(v, int(index_of.size()));
    Vertices endpoints;
    for (size_t i = 0; i < vertices.size(); ++i) {
        for (int u : out_neighbours(vertices[i])) {
            if (!directed_ && u < vertices[i]) continue;
            const auto found = index_of.find(u);
            if (found != index_of.end()) add_edge(endpoints, int(i), found->second);
        }
    }
    return Graph(int(vertices.size()), endpoints, directed_);
}

// Extends `queue` by unseen vertices, up to `max_size` in all. It follows arcs in either direction.
static void breadth_first_search(const Graph& graph, Vertices& queue, std::vector<char>& seen,
                                 size_t max_size) {
    const auto visit = [&](std::span<const int> vertices) {
        for (int v : vertices) {
            if (queue.size() >= max_size) return;
            if (seen[v]) continue;
            seen[v] = true;
            queue.push_back(v);
        }
    };
    for (size_t i = 0; i < queue.size() && queue.size() < max_size; ++i) {
        visit(graph.neighbours(queue[i]));
        if (graph.directed()) visit(graph.out_neighbours(queue[i]));
    }
}

std::vector<Vertices> Graph::components(const Vertices& removed) const {
    require_vertices(removed);
    std::vector<char> seen(order());
    for (int v : removed) seen[v] = true;
    std::vector<Vertices> result;
    for (int v = 0; v < order(); ++v) {
        if (seen[v]) continue;
        seen[v] = true;
        result.push_back({v});
        breadth_first_search(*this, result.back(), seen, order());
    }
    return result;
}

Vertices Graph::ball(const Vertices& sources, int max_size) const {
    require_vertices(sources);
    std::vector<char> seen(order());
    for (int v : sources) seen[v] = true;
    Vertices queue = sources;
    breadth_first_search(*this, queue, seen, max_size);
    return queue;
}

// Lowers each vertex's `distance` to its distance from `source`, if that is less.
static void lower_distances(const Graph& graph, int source, Vertices& distance) {
    distance[source] = 0;
    Vertices queue{source};
    for (size_t i = 0; i < queue.size(); ++i) {
        const int v = queue[i];
        for (int u : graph.neighbours(v)) {
            if (distance[u] <= distance[v] + 1) continue;
            distance[u] = distance[v] + 1;
            queue.push_back(u);
        }
    }
}

Vertices Graph::tips(int count) const {
    if (directed_) return underlying().tips(count);
    if (order() == 0) return {};
    Vertices result;
    Vertices distance(order(), INT_MAX);  // to the nearest tip so far
    int tip = ball({0}, order()).back();
    while (int(result.size()) < count && distance[tip] > 0) {
        result.push_back(tip);
        lower_distances(*this, tip, distance);
        tip = int(std::ranges::max_element(distance) - distance.begin());
    }
    return result;
}

int Graph::width(const Vertices& ordering) const {
    int widest = -1;
    for (int border : border_sizes(border_spans(*this, {}, ordering))) widest = std::max(widest, border);
    return widest;
}

std::vector<Pair> Graph::intervals(const Vertices& ordering) const {
    const std::vector<Span> spans = border_spans(*this, {}, ordering);
    // Only a position at which some vertex becomes done has a maximal bag, so only those get a number.
    Vertices bag_at(order());
    for (const Span& span : spans) bag_at[span.done_at] = 1;
    std::exclusive_scan(bag_at.begin(), bag_at.end(), bag_at.begin(), 0);
    std::vector<Pair> result;
    result.reserve(spans.size());
    for (const Span& span : spans) result.emplace_back(bag_at[span.position], bag_at[span.done_at]);
    return result;
}
