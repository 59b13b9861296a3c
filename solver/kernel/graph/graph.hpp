// An immutable simple graph or digraph on the vertices 0..n-1, and the linear-time passes over it.
//
// The whole kernel uses these terms. A layout is an ordering of the vertices. A vertex is done in a prefix of
// the layout when the prefix holds it and all its neighbours. The other vertices of the prefix are its
// border. The width of a layout is the size of its largest border, and the least width of any layout is the
// vertex separation number, which equals the pathwidth (Kinnersley, 1992).
//
// In a digraph, a vertex waits only for its in-neighbours. So `neighbours` gives the vertices that v waits
// for, and `out_neighbours` those that wait for v. In a graph these are the same list, and code that tells
// them apart serves both kinds.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

using Vertices = std::vector<int>;
using Pair = std::pair<int, int>;

// Appends an edge, or an arc from u to v, to a list in the form that `Graph` is built from.
inline void add_edge(Vertices& endpoints, int u, int v) { endpoints.insert(endpoints.end(), {u, v}); }

class Graph {
public:
    // `endpoints` is u0, v0, u1, v1, ..., with the tail of an arc first. Loops and repeats are dropped.
    Graph(int order, const Vertices& endpoints, bool directed = false);

    bool directed() const { return directed_; }
    // The number of vertices.
    int order() const { return order_; }
    // The number of edges or arcs.
    int64_t size() const { return int64_t(in_.start[order_]) / (directed_ ? 1 : 2); }
    // In a digraph, these two count and list the in-neighbours. All lists are sorted.
    int degree(int v) const { return int(in_[v].size()); }
    std::span<const int> neighbours(int v) const { return in_[v]; }
    std::span<const int> out_neighbours(int v) const { return out_[v]; }
    std::vector<Pair> edges() const;

    // The digraph with every arc reversed. Like a copy, it shares the lists and takes constant time.
    Graph reversed() const;
    // The graph with an edge for each arc.
    Graph underlying() const;
    // The graph with an edge for each pair of opposite arcs.
    Graph two_cycles() const;

    // The graph whose vertex i stands for sets[i], with an edge wherever an edge joins two sets. For a
    // digraph it is the minor of the rule `directed_minor`, with the first vertex of each set as its root.
    Graph quotient(const std::vector<Vertices>& sets) const;
    // The induced subgraph, whose vertex i is vertices[i].
    Graph induced(const Vertices& vertices) const;

    // The components of the graph without `removed`, each in breadth-first order.
    std::vector<Vertices> components(const Vertices& removed) const;
    // The first `max_size` vertices of a breadth-first search from `sources`, along arcs in either direction.
    Vertices ball(const Vertices& sources, int max_size) const;
    // Up to `count` peripheral vertices of a connected graph, by farthest-first traversal: each is as far as
    // possible from those before it.
    Vertices tips(int count) const;

    // The size of the largest border of a prefix of `ordering`.
    int width(const Vertices& ordering) const;
    // For each vertex, its first and last bag in the path decomposition that `ordering` gives.
    std::vector<Pair> intervals(const Vertices& ordering) const;

    // Throws unless all the numbers are vertices of this graph.
    void require_vertices(const Vertices& vertices) const;

private:
    // One sorted list for each vertex, in compressed sparse row form.
    struct AdjacencyLists {
        std::shared_ptr<size_t[]> start;
        std::shared_ptr<int[]> targets;

        std::span<const int> operator[](int v) const {
            return {targets.get() + start[v], targets.get() + start[v + 1]};
        }
    };
    // The endpoints of an edge that get the other endpoint in their list.
    enum class ListedAt { TAIL, HEAD, BOTH };

    AdjacencyLists build_lists(const Vertices& endpoints, ListedAt listed_at) const;

    int order_;
    bool directed_;
    AdjacencyLists in_;
    AdjacencyLists out_;
};
