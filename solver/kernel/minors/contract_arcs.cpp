// The greedy contraction of a digraph (see contraction.hpp).
//
// A vertex with few incoming arcs is merged into one of its in-neighbours, which takes over its outgoing
// arcs, or the same with the directions exchanged. The other incoming arcs are lost, unless the two vertices
// form a 2-cycle. If there are no others, this is a butterfly contraction.
#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "graph/min_heap.hpp"
#include "graph/random.hpp"
#include "minors/contraction.hpp"

namespace {

enum Side { IN, OUT };

Side opposite(Side side) { return side == IN ? OUT : IN; }

class ArcContractor {
public:
    ArcContractor(const Graph& graph, uint64_t seed)
        : order_(graph.order()), random_(seed), neighbours_(order_), is_merged_(order_) {
        for (int v = 0; v < order_; ++v) {
            neighbours_[v][IN].insert(graph.neighbours(v).begin(), graph.neighbours(v).end());
            neighbours_[v][OUT].insert(graph.out_neighbours(v).begin(), graph.out_neighbours(v).end());
            enqueue(v);
        }
        sequence_.work += 100 * graph.size();
    }

    MergeSequence run() {
        while (!queue_.empty()) {
            const auto [queued_degrees, tie_breaker, v] = queue_.top();
            queue_.pop();
            sequence_.work += 100;
            if (is_merged_[v] || queued_degrees != degrees(v)) continue;
            const int partner = choose_partner(v);
            sequence_.add({v, partner}, queued_degrees.first, order_);
            merge(v, partner);
        }
        return std::move(sequence_);
    }

private:
    // The in-degree and the out-degree, with the smaller one first.
    Pair degrees(int v) const {
        return std::minmax({int(neighbours_[v][IN].size()), int(neighbours_[v][OUT].size())});
    }

    void enqueue(int v) { queue_.emplace(degrees(v), uint32_t(random_.next()), v); }

    size_t count_common_neighbours(int u, int v, Side side) {
        if (neighbours_[u][side].size() > neighbours_[v][side].size()) std::swap(u, v);
        size_t count = 0;
        for (int x : neighbours_[u][side]) count += neighbours_[v][side].count(x);
        sequence_.work += 10 + 15 * neighbours_[u][side].size();
        return count;
    }

    // Of the neighbours on the side where v has fewer, returns the one that loses the fewest arcs, or -1.
    int choose_partner(int v) {
        const Side sparse = neighbours_[v][IN].size() <= neighbours_[v][OUT].size() ? IN : OUT;
        const Side dense = opposite(sparse);
        std::tuple<size_t, uint32_t, int> best{SIZE_MAX, 0, -1};
        for (int u : neighbours_[v][sparse]) {
            const bool is_two_cycle = neighbours_[v][dense].contains(u);
            size_t lost = count_common_neighbours(u, v, dense);
            lost += is_two_cycle ? count_common_neighbours(u, v, sparse) : neighbours_[v][sparse].size();
            best = std::min(best, {lost, uint32_t(random_.next()), u});
        }
        return std::get<2>(best);
    }

    void merge(int v, int partner) {
        is_merged_[v] = true;
        for (Side side : {IN, OUT}) {
            // The partner takes over the arcs on one side of v if it is a neighbour on the other side.
            const bool taken_over = neighbours_[v][opposite(side)].contains(partner);
            for (int u : neighbours_[v][side]) {
                neighbours_[u][opposite(side)].erase(v);
                if (taken_over && u != partner) {
                    neighbours_[u][opposite(side)].insert(partner);
                    neighbours_[partner][side].insert(u);
                }
                sequence_.work += 150;
            }
        }
        for (Side side : {IN, OUT}) {
            for (int u : neighbours_[v][side]) enqueue(u);
            neighbours_[v][side].clear();
        }
    }

    const int order_;
    Random random_;
    std::vector<std::array<std::set<int>, 2>> neighbours_;  // of each vertex, on each Side
    std::vector<char> is_merged_;
    // Each entry is `degrees`, a random tie-breaker and a vertex. It is stale if a degree has changed since.
    MinHeap<std::tuple<Pair, uint32_t, int>> queue_;
    MergeSequence sequence_;
};

}  // namespace

MergeSequence contract_arcs(const Graph& graph, uint64_t seed) { return ArcContractor(graph, seed).run(); }
