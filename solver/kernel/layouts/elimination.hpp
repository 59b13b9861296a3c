// The minimum-degree heuristic, and layouts from elimination trees.
//
// To eliminate a vertex is to remove it and make its neighbours a clique. The new edges are called fill.
// Always eliminating a vertex of least degree gives a good tree decomposition of a tree-like graph. Unlike
// the usual heuristic, this one stops when the degrees or the fill grow large, and leaves the remaining core
// to the caller.
#pragma once

#include <tuple>

#include "graph/graph.hpp"
#include "graph/min_heap.hpp"
#include "graph/outcome.hpp"
#include "graph/random.hpp"
#include "graph/table.hpp"

class Elimination {
public:
    Elimination(const Graph& graph, int max_degree, uint64_t seed);

    // Returns FOUND when no vertex of degree at most `max_degree` is left, or when there is too much fill.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }

    // The eliminated vertices, in order.
    const Vertices& eliminated() const { return eliminated_; }
    // The other vertices, and the graph on them with its fill.
    std::pair<Vertices, Graph> core() const;

private:
    void enqueue(int v);
    void eliminate(int v);
    void make_adjacent(int u, int v);

    const Graph& graph_;
    const int max_degree_;
    Random random_;
    std::vector<Vertices> fill_neighbours_;  // may still list eliminated vertices
    Table fill_edges_;
    Vertices degree_;
    Vertices eliminated_;
    std::vector<char> is_eliminated_;
    // Each entry is a degree, a random tie-breaker and a vertex. It is stale if the degree has changed since.
    MinHeap<std::tuple<int, uint32_t, int>> queue_;
    int64_t work_ = 0;
};

// The elimination tree, as in sparse Cholesky factorisation: the parent of a vertex is the first to be
// eliminated among the neighbours that it has at its own elimination.
Graph elimination_tree(const Graph& graph, const Vertices& elimination_order);

// Turns `visits`, a layout of the elimination tree, into a layout of the graph. At each node it introduces
// the node's vertex and those of its neighbours that are eliminated later. They all lie in the node's bag of
// the tree decomposition, so a narrow layout of the tree gives a narrow layout of the graph.
Vertices layout_along_tree(const Graph& graph, const Vertices& elimination_order, const Vertices& visits);
