// Greedy minors, by the contraction degeneracy heuristic of Bodlaender, Koster and Wolle.
//
// It contracts a vertex of least degree into one of its neighbours, again and again, until no vertex is left.
// The minimum degree of any minor is a lower bound on the pathwidth. This version breaks ties at random, and
// keeps the whole sequence of merges, so that the minor of any order can be handed to exact search.
#pragma once

#include "graph/graph.hpp"

// The record of one greedy contraction, in which each vertex is merged exactly once.
struct MergeSequence {
    struct Merge {
        int vertex;
        int partner;  // the neighbour that absorbs it, or -1 if it was isolated and is deleted
    };

    // Appends a merge in a graph of `order` vertices. `min_degree` is that of the minor before the merge.
    void add(Merge merge, int min_degree, int order) {
        if (min_degree >= densest.first) densest = {min_degree, order - int(merges.size())};
        if (densest.first <= 2) ++series_merges;
        merges.push_back(merge);
    }

    std::vector<Merge> merges;
    Pair densest{-1, 0};    // see `Contraction::densest`
    int series_merges = 0;  // how many came before the first of a vertex of degree above 2
    int64_t work = 0;
};

// The heuristic for graphs and the one for digraphs. Each has a source file of its name.
MergeSequence contract_edges(const Graph& graph, uint64_t seed);
MergeSequence contract_arcs(const Graph& graph, uint64_t seed);

class Contraction {
public:
    Contraction(const Graph& graph, uint64_t seed);

    // The branch sets of the minor that had `order` vertices, each with its root first.
    std::vector<Vertices> branch_sets(int order) const;
    // The largest minimum degree of any of the minors, and the order of the smallest minor that had it.
    Pair densest() const { return sequence_.densest; }
    int64_t work() const { return sequence_.work; }
    const MergeSequence& sequence() const { return sequence_; }

private:
    MergeSequence sequence_;
};
