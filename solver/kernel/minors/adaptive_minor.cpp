#include "minors/adaptive_minor.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

AdaptiveMinor::AdaptiveMinor(const Graph& graph, const Contraction& contraction, int order)
    : graph_(graph), sequence_(contraction.sequence()), owner_(graph.order()), is_root_(graph.order()) {
    if (int(sequence_.merges.size()) != graph.order()) {
        throw std::invalid_argument("the contraction is that of another graph");
    }
    const int finest_order = graph.order() - sequence_.series_merges;
    for (const Vertices& set : contraction.branch_sets(std::max(std::min(order, finest_order), 1))) {
        is_root_[set.front()] = true;
        for (int v : set) owner_[v] = order_;
        ++order_;
    }
}

std::vector<Vertices> AdaptiveMinor::branch_sets() const {
    std::vector<Vertices> sets(order_);
    for (int v = 0; v < graph_.order(); ++v) sets[owner_[v]].push_back(v);
    return sets;
}

Vertices AdaptiveMinor::splittable() const {
    std::vector<bool> has_merge(order_);
    for (auto [v, partner] : std::span(sequence_.merges).subspan(sequence_.series_merges)) {
        if (!is_root_[v]) has_merge[owner_[v]] = true;
    }
    Vertices sets;
    for (int set = 0; set < order_; ++set) {
        if (has_merge[set]) sets.push_back(set);
    }
    return sets;
}

Vertices AdaptiveMinor::split(const Vertices& sets, int count) {
    Vertices left_to_undo(order_);
    for (int set : sets) left_to_undo.at(set) = count;
    Vertices origin(order_);
    std::iota(origin.begin(), origin.end(), 0);
    // Going backwards, a vertex's partner has its new set before the vertex needs it.
    for (int i = graph_.order() - 1; i >= 0; --i) {
        const auto [v, partner] = sequence_.merges[i];
        if (is_root_[v]) continue;
        if (i >= sequence_.series_merges && left_to_undo[owner_[v]] > 0) {
            --left_to_undo[owner_[v]];
            origin.push_back(owner_[v]);
            is_root_[v] = true;
            owner_[v] = order_++;
        } else {
            owner_[v] = owner_.at(partner);
        }
    }
    return origin;
}
