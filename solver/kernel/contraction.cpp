#include "contraction.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "random.hpp"

Contraction::Contraction(const Graph& graph, uint64_t seed) : order_(graph.order()) {
    Random random(seed);
    std::vector<Vertices> neighbours(order_);
    using Entry = std::tuple<int, uint32_t, int>;  // degree, tie, vertex
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto offer = [&](int v) { queue.emplace(int(neighbours[v].size()), uint32_t(random.next()), v); };
    for (int v = 0; v < order_; ++v) {
        neighbours[v].assign(graph.neighbours(v).begin(), graph.neighbours(v).end());
        offer(v);
    }
    Vertices mark(order_, -1);
    std::vector<char> gone(order_);
    while (!queue.empty()) {
        const auto [degree, tie, v] = queue.top();
        queue.pop();
        work_ += 60;
        if (gone[v] || degree != int(neighbours[v].size())) continue;
        gone[v] = true;
        if (degree >= densest_.first) densest_ = {degree, order_ - int(merges_.size())};

        for (int u : neighbours[v]) mark[u] = v;
        std::tuple<int, uint32_t, int> best{order_, 0, -1};
        for (int u : neighbours[v]) {
            std::erase(neighbours[u], v);
            const auto shared = std::ranges::count_if(neighbours[u], [&](int x) { return mark[x] == v; });
            // Half of the seeds prefer a light partner, which keeps the degrees even.
            const uint32_t weight = seed & 1 ? uint32_t(neighbours[u].size()) << 16 : 0;
            best = std::min(best, {int(shared), weight + random.below(1 << 16), u});
            work_ += 20 + 2 * neighbours[u].size();
        }
        const int partner = std::get<2>(best);
        merges_.emplace_back(v, partner);
        if (partner < 0) continue;
        for (int x : neighbours[partner]) mark[x] = -1;
        for (int u : neighbours[v]) {
            if (u == partner) continue;
            if (mark[u] == v) neighbours[u].push_back(partner), neighbours[partner].push_back(u);
            else offer(u);
        }
        offer(partner);
    }
}

std::vector<Vertices> Contraction::branch_sets(int order) const {
    const int merged = order_ - std::clamp(order, 0, order_);
    std::vector<Vertices> sets(order_ - merged);
    Vertices owner(order_, -1);
    for (int i = order_; i--;) {
        const auto [v, partner] = merges_[i];
        owner[v] = i >= merged ? i - merged : partner < 0 ? -1 : owner[partner];
        if (owner[v] >= 0) sets[owner[v]].push_back(v);
    }
    return sets;
}
