// The greedy contraction of a graph (see contraction.hpp).
//
// A vertex of least degree is merged into the neighbour with which it has the fewest common neighbours, since
// each of those costs an edge. This is the "least-c" rule of Bodlaender, Koster and Wolle.
#include <algorithm>
#include <set>
#include <tuple>

#include "graph/min_heap.hpp"
#include "graph/random.hpp"
#include "minors/contraction.hpp"

// A vertex of at least this degree is a hub. Scanning a hub's list each time that it loses a neighbour would
// take quadratic time, so hubs are treated apart.
static constexpr int HUB_DEGREE = 2000;
// A tie-breaker has this many random bits, below an optional degree.
static constexpr int RANDOM_BITS = 16;

namespace {

class EdgeContractor {
public:
    EdgeContractor(const Graph& graph, uint64_t seed)
        : order_(graph.order()),
          prefers_low_degree_(seed % 2 == 1),
          random_(seed),
          neighbours_(order_),
          degree_(order_),
          mark_(order_, -1),
          is_merged_(order_) {
        for (int v = 0; v < order_; ++v) {
            neighbours_[v].assign(graph.neighbours(v).begin(), graph.neighbours(v).end());
            degree_[v] = graph.degree(v);
            enqueue(v);
        }
    }

    MergeSequence run() {
        while (!queue_.empty()) {
            const auto [queued_degree, tie_breaker, v] = queue_.top();
            queue_.pop();
            sequence_.work += 60;
            if (is_merged_[v] || queued_degree != degree_[v]) continue;
            remove(v);
            const int partner = choose_partner(v);
            sequence_.add({v, partner}, degree_[v], order_);
            if (partner >= 0) transfer_edges(v, partner);
        }
        return std::move(sequence_);
    }

private:
    bool is_hub(int v) const { return degree_[v] >= HUB_DEGREE; }

    void enqueue(int v) { queue_.emplace(degree_[v], uint32_t(random_.next()), v); }

    void purge_list(int v) {
        std::erase_if(neighbours_[v], [&](int u) { return is_merged_[u]; });
    }

    // Takes v out of the graph, and marks its neighbours with v.
    void remove(int v) {
        is_merged_[v] = true;
        purge_list(v);
        for (int u : neighbours_[v]) {
            mark_[u] = v;
            --degree_[u];
        }
    }

    // Returns the neighbour of v with the fewest common neighbours, or -1 if v is isolated.
    int choose_partner(int v) {
        std::tuple<int, uint32_t, int> best{order_, 0, -1};
        for (int u : neighbours_[v]) {
            int common = degree_[v];  // for a hub, assume the worst
            if (!is_hub(u)) {
                purge_list(u);
                common = int(std::ranges::count_if(neighbours_[u], [&](int x) { return mark_[x] == v; }));
                sequence_.work += 20 + 2 * degree_[u];
            }
            uint32_t tie_breaker = random_.below(1 << RANDOM_BITS);
            if (prefers_low_degree_) tie_breaker += uint32_t(std::min(degree_[u], HUB_DEGREE)) << RANDOM_BITS;
            best = std::min(best, {common, tie_breaker, u});
        }
        return std::get<2>(best);
    }

    // Gives `partner` those edges of v that it does not have yet.
    void transfer_edges(int v, int partner) {
        const bool partner_is_hub = is_hub(partner);
        if (!partner_is_hub) {
            // Afterwards only the neighbours of v that are new to the partner are still marked.
            for (int u : neighbours_[partner]) mark_[u] = -1;
        }
        for (int u : neighbours_[v]) {
            if (u == partner) continue;
            const bool is_new = partner_is_hub ? register_hub_edge(u, partner) : mark_[u] == v;
            if (is_new) {
                neighbours_[u].push_back(partner);
                neighbours_[partner].push_back(u);
                ++degree_[u];
                ++degree_[partner];
            } else {
                enqueue(u);  // its degree has fallen
            }
        }
        enqueue(partner);
    }

    // Notes that u and a hub are adjacent from now on, and returns whether that edge is new. It scans the
    // shorter of the two lists, and only once for each pair.
    bool register_hub_edge(int u, int hub) {
        const bool already_noted = !hub_edges_.insert(std::minmax(u, hub)).second;
        if (already_noted) return false;
        if (neighbours_[u].size() > neighbours_[hub].size())
            return std::ranges::count(neighbours_[hub], u) == 0;
        return std::ranges::count(neighbours_[u], hub) == 0;
    }

    const int order_;
    // Half of all seeds break ties towards a partner of low degree, which keeps the degrees even.
    const bool prefers_low_degree_;
    Random random_;
    std::vector<Vertices> neighbours_;  // may still list merged vertices, until `purge_list`
    Vertices degree_;
    Vertices mark_;
    std::vector<char> is_merged_;
    std::set<Pair> hub_edges_;
    // Each entry is a degree, a random tie-breaker and a vertex. It is stale if the degree has changed since.
    MinHeap<std::tuple<int, uint32_t, int>> queue_;
    MergeSequence sequence_;
};

}  // namespace

MergeSequence contract_edges(const Graph& graph, uint64_t seed) { return EdgeContractor(graph, seed).run(); }
