// A largest set of vertex-disjoint paths between two sets of vertices, and the minimum cuts that go with it.
//
// This is a maximum flow in phases, as in Dinic's algorithm. Each phase labels the residual network with the
// distances to the sinks, and then finds many augmenting paths in one depth-first pass. Unlike Dinic's, that
// pass is not confined to shortest paths: it prefers low labels but may take detours. So a few phases are
// usually enough, however many paths there are. For a few short paths inside a search, `Linkage` is cheaper.
#pragma once

#include "graph/ends.hpp"
#include "graph/outcome.hpp"

class Flow {
public:
    // The paths lead from `ends.first`, the sources, to `ends.last`, the sinks. Here the two may overlap.
    // In a digraph they run against the arcs, from a vertex to one that it waits for.
    Flow(const Graph& graph, const Ends& ends);

    // Returns FOUND once the flow is maximum.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }

    std::vector<Vertices> paths() const;
    // Rearranges `ordering` so that its prefixes pass through a long chain of minimum cuts, and otherwise
    // keeps its order. Border sizes are submodular, so the layout gets no wider.
    Vertices through_minimum_cuts(const Vertices& ordering) const;

private:
    // Values of `previous_` and `next_` that are no vertices.
    static constexpr int UNUSED = -1;    // the vertex is on no path
    static constexpr int TERMINAL = -2;  // the path begins or ends here
    // The distance of a node from which no sink can be reached.
    static constexpr int UNLABELLED = 1 << 30;

    // A step of an augmenting path: it arrives at the entry of one vertex and goes on from an exit.
    struct Hop {
        int entered;
        int exited;
    };

    // In the residual network, the entry of v leads to one exit only: its own if v is unused, and otherwise
    // back to that of its predecessor. Returns the vertex of that exit, or TERMINAL if a path begins at v.
    int exit_after(int v) const { return previous_[v] == UNUSED ? v : previous_[v]; }

    void label_distances();
    bool find_augmenting_path(int source);
    int nearest_entry(int v) const;
    void augment();

    const Graph& graph_;
    const Ends ends_;
    Vertices previous_;      // each vertex's predecessor on its path
    Vertices next_;          // each vertex's successor on its path
    Vertices distance_;      // from each node of the split graph (splitting.hpp) to a sink
    Vertices queue_;         // of the breadth-first search that labels the nodes
    std::vector<Hop> hops_;  // the augmenting path so far
    Outcome outcome_ = Outcome::RUNNING;
    int64_t work_ = 0;
};
