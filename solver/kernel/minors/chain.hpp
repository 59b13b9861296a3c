// A stack of minors, each made from the one before by contracting one edge.
//
// It serves the descent of docs/search.md, which follows Tamaki's contraction-recursive algorithm for
// treewidth. The descent contracts edges while the minor still seems too wide. When a contraction turns out
// to have lowered the width, the descent undoes it and bars that edge. A bar also holds in all later minors
// that are made from the one in which it was set.
#pragma once

#include "graph/graph.hpp"
#include "graph/random.hpp"

class Chain {
public:
    Chain(const Graph& graph, uint64_t seed);

    // The number of contractions.
    int depth() const { return int(levels_.size()) - 1; }
    // The last minor, and its branch sets in the original graph.
    const Graph& minor() const { return levels_.back().graph; }
    std::vector<Vertices> branch_sets() const;

    // Contracts the edge that seems least likely to lower the width. Returns false if every edge is barred.
    bool contract();
    // Goes back to a smaller depth. With `bar`, it bars the edge that was contracted there.
    void undo(int depth, bool bar);
    // Turns an ordering of the last minor into one of the minor before it. The two ends of the contracted
    // edge come side by side.
    Vertices lift(const Vertices& ordering) const;

    int64_t work() const { return work_; }

private:
    // An edge is a pair of the vertex that is kept and the one that is merged into it. In a graph, the kept
    // one is the lower. In a digraph, the arc may point either way, and the kept vertex remains the root.
    struct Level {
        Graph graph;
        Pair contracted;  // the edge of the level before whose contraction gave this one
        std::vector<Pair> barred;
    };

    Pair best_edge();
    Pair best_arc();

    std::vector<Level> levels_;
    Random random_;
    int64_t work_ = 0;
};
