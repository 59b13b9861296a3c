#include "minors/chain.hpp"

#include <algorithm>
#include <climits>
#include <numeric>
#include <stdexcept>
#include <tuple>

static constexpr Pair NO_EDGE{-1, -1};
// After this much work, the best edge so far will do. Around hubs, looking at every tie would be quadratic.
static constexpr int64_t MAX_WORK_ON_TIES = 100'000;
// Ties go to the neighbour of lower degree, after noise of up to this much has been added to the degrees.
static constexpr double DEGREE_NOISE = 2;
// In a digraph the degree counts both directions.
static constexpr double DIRECTED_DEGREE_NOISE = 2 * DEGREE_NOISE;

// What a contraction costs: the number of other edges that are lost, and then a tie-breaker.
using Loss = std::tuple<int, double>;

Chain::Chain(const Graph& graph, uint64_t seed) : levels_{{graph, NO_EDGE, {}}}, random_(seed) {}

// Among the edges at vertices of least degree, the one in the fewest triangles. Each triangle loses an edge.
Pair Chain::best_edge() {
    const Graph& graph = minor();
    const std::vector<Pair>& barred = levels_.back().barred;
    Vertices by_degree(graph.order());
    std::iota(by_degree.begin(), by_degree.end(), 0);
    std::ranges::sort(by_degree, {}, [&](int v) { return Pair(graph.degree(v), v); });
    work_ += 40 * (graph.order() + barred.size());

    Pair best = NO_EDGE;
    Loss least_loss{graph.order(), 0};
    Vertices mark(graph.order(), -1);
    const int64_t work_limit = work_ + MAX_WORK_ON_TIES;
    for (int v : by_degree) {
        if (best != NO_EDGE) {
            const int best_degree = std::min(graph.degree(best.first), graph.degree(best.second));
            if (work_ > work_limit || graph.degree(v) > best_degree) break;
        }
        for (int u : graph.neighbours(v)) mark[u] = v;
        for (int u : graph.neighbours(v)) {
            const Pair edge = std::minmax(u, v);
            if (std::ranges::binary_search(barred, edge)) continue;
            const auto triangles =
                std::ranges::count_if(graph.neighbours(u), [&](int x) { return mark[x] == v; });
            const Loss loss{int(triangles), graph.degree(u) + DEGREE_NOISE * random_.unit()};
            if (loss < least_loss) {
                least_loss = loss;
                best = edge;
            }
            work_ += 15 + graph.degree(u);
        }
    }
    return best;
}

namespace {

// One side of the vertices of a digraph, the incoming or the outgoing, with marks on one vertex's neighbours.
struct Side {
    explicit Side(const Graph& graph) : graph(graph), mark(graph.order(), -1) {}

    void mark_neighbours(int v) {
        for (int u : graph.neighbours(v)) mark[u] = v;
    }

    // How many arcs on this side are lost if v, whose neighbours are marked, is merged into u.
    int arcs_lost(int v, int u, const Side& opposite) const {
        // Only a neighbour on the opposite side can take over these arcs, and then only duplicates are lost.
        if (opposite.mark[u] != v) return graph.degree(v) - 1;
        return int(std::ranges::count_if(graph.neighbours(u), [&](int x) { return mark[x] == v; }));
    }

    const Graph graph;  // its `neighbours` are those on this side
    Vertices mark;
};

}  // namespace

// Among the arcs at vertices of least in-degree or out-degree, the one whose contraction loses fewest arcs.
Pair Chain::best_arc() {
    Side in(minor());
    Side out(minor().reversed());
    const std::vector<Pair>& barred = levels_.back().barred;
    const auto total_degree = [&](int v) { return in.graph.degree(v) + out.graph.degree(v); };
    const auto rank = [&](int v) {
        return Pair(std::min(in.graph.degree(v), out.graph.degree(v)), total_degree(v));
    };
    Vertices by_rank(minor().order());
    std::iota(by_rank.begin(), by_rank.end(), 0);
    std::ranges::stable_sort(by_rank, {}, rank);
    work_ += 60 * (minor().order() + barred.size());

    Pair best = NO_EDGE;
    Loss least_loss{INT_MAX, 0};
    const auto consider = [&](int kept, int merged) {
        if (std::ranges::binary_search(barred, Pair(kept, merged))) return;
        const int lost = in.arcs_lost(merged, kept, out) + out.arcs_lost(merged, kept, in);
        const Loss loss{lost, total_degree(kept) + DIRECTED_DEGREE_NOISE * random_.unit()};
        if (loss < least_loss) {
            least_loss = loss;
            best = {kept, merged};
        }
        work_ += 15 + total_degree(kept);
    };
    const int64_t work_limit = work_ + MAX_WORK_ON_TIES;
    for (int v : by_rank) {
        if (best != NO_EDGE && (work_ > work_limit || rank(v) > rank(best.second))) break;
        in.mark_neighbours(v);
        out.mark_neighbours(v);
        for (int u : in.graph.neighbours(v)) consider(u, v);
        for (int u : out.graph.neighbours(v)) consider(u, v);
    }
    return best;
}

// The number of v after the contraction of `edge`. The vertices above the merged one move down by one.
static int renumbered(int v, Pair edge) {
    const auto [kept, merged] = edge;
    if (v == merged) v = kept;
    return v > merged ? v - 1 : v;
}

bool Chain::contract() {
    const bool directed = minor().directed();
    std::ranges::sort(levels_.back().barred);  // for binary search
    const Pair edge = directed ? best_arc() : best_edge();
    if (edge == NO_EDGE) return false;

    std::vector<Pair> barred;
    for (auto [u, v] : levels_.back().barred) {
        Pair image{renumbered(u, edge), renumbered(v, edge)};
        if (!directed && image.first > image.second) std::swap(image.first, image.second);
        barred.push_back(image);
    }
    levels_.push_back({minor(), edge, std::move(barred)});
    Graph& graph = levels_.back().graph;
    if (directed) {
        // A branch set can regain arcs that it lost earlier, and the checker will see those. So the minor is
        // built from the original digraph.
        const Graph& original = levels_[0].graph;
        graph = original.quotient(branch_sets());
        work_ += 30 * (original.size() + graph.size() + 3 * original.order());
    } else {
        Vertices endpoints;
        for (auto [u, v] : graph.edges()) add_edge(endpoints, renumbered(u, edge), renumbered(v, edge));
        graph = Graph(graph.order() - 1, endpoints);
        work_ += 20 * endpoints.size();
    }
    return true;
}

void Chain::undo(int depth, bool bar) {
    if (depth < 0 || depth >= this->depth()) throw std::invalid_argument("no such depth");
    if (bar) levels_[depth].barred.push_back(levels_[depth + 1].contracted);
    levels_.erase(levels_.begin() + depth + 1, levels_.end());
}

Vertices Chain::lift(const Vertices& ordering) const {
    const auto [kept, merged] = levels_.back().contracted;
    Vertices lifted;
    for (int v : ordering) {
        const int before_contraction = v >= merged ? v + 1 : v;
        lifted.push_back(before_contraction);
        if (before_contraction == kept) lifted.push_back(merged);
    }
    return lifted;
}

std::vector<Vertices> Chain::branch_sets() const {
    std::vector<Vertices> sets;
    for (int v = 0; v < levels_[0].graph.order(); ++v) sets.push_back({v});
    for (const Level& level : std::span(levels_).subspan(1)) {
        const auto [kept, merged] = level.contracted;
        sets[kept].insert(sets[kept].end(), sets[merged].begin(), sets[merged].end());
        sets.erase(sets.begin() + merged);
    }
    return sets;
}
