// A minor from a greedy contraction, whose branch sets can be split again one by one.
//
// A set is split by undoing the latest merges within it, which leaves each piece connected. So the minor can
// be fine where that matters and coarse elsewhere, as in adaptive mesh refinement.
#pragma once

#include "minors/contraction.hpp"

class AdaptiveMinor {
public:
    // It starts with `order` vertices, or fewer if the finest minor has fewer. The graph is connected.
    AdaptiveMinor(const Graph& graph, const Contraction& contraction, int order);

    Graph minor() const { return graph_.quotient(branch_sets()); }
    std::vector<Vertices> branch_sets() const;

    // The branch sets that have a merge left to undo. The first merges, of vertices of degree at most 2,
    // narrow no cut between the other vertices, and are never undone.
    Vertices splittable() const;
    // Undoes up to `count` merges in each of these sets. New pieces get the next numbers. Returns, for each
    // branch set, the one that it was a part of.
    Vertices split(const Vertices& sets, int count);

private:
    const Graph& graph_;
    const MergeSequence& sequence_;
    Vertices owner_;             // the branch set of each vertex
    std::vector<bool> is_root_;  // whether a vertex's own merge is not made
    int order_ = 0;
};
