// Vertex-disjoint paths and a minimum vertex cut (Menger's theorem), by shortest augmenting paths.
//
// Exact search asks for a few short paths at almost every step. So the scratch space is kept between calls,
// and a call costs only as much as the part of the graph that it explores. For many long paths, see `Flow`.
#pragma once

#include "graph/graph.hpp"
#include "graph/splitting.hpp"

class Linkage {
public:
    enum Role {
        BLOCKED,  // no path may use the vertex
        INNER,    // a path may pass through it
        END,      // a path stops at it
    };

    explicit Linkage(const Graph& graph)
        : graph_(graph), previous_(graph.order(), UNUSED), parent_(2 * graph.order(), UNSEEN) {}

    // Links as many of `starts` as possible to END vertices by disjoint paths along arcs, and returns how
    // many. `role` is a function from a vertex to its Role.
    template <class RoleOf>
    int link(const Vertices& starts, RoleOf role) {
        for (int v : used_) previous_[v] = UNUSED;
        used_.clear();
        path_ends_.clear();
        while (path_ends_.size() < starts.size()) {
            if (!add_path(starts, role)) break;
        }
        return int(path_ends_.size());
    }

    // The paths that `link` found, each listed from its END vertex back to its start.
    std::vector<Vertices> paths() const {
        std::vector<Vertices> result;
        for (int end : path_ends_) {
            Vertices& path = result.emplace_back();
            for (int v = end; v != START; v = previous_[v]) path.push_back(v);
        }
        return result;
    }

    // After `link` has failed to link all starts: whether v lies strictly on their side of the minimum cut
    // that is nearest to them.
    bool before_cut(int v) const { return parent_[exit_of(v)] != UNSEEN; }

    int64_t work() const { return work_; }

private:
    static constexpr int UNUSED = -1;  // in `previous_`: the vertex is on no path
    static constexpr int UNSEEN = -1;  // in `parent_`: the search has not reached the node
    static constexpr int START = -2;   // in either: the path begins here

    void visit(int node, int parent) {
        if (parent_[node] != UNSEEN) return;
        parent_[node] = parent;
        queue_.push_back(node);
    }

    // Searches the residual network breadth-first for an unused END vertex. Returns whether it found one.
    template <class RoleOf>
    bool add_path(const Vertices& starts, RoleOf role) {
        for (int node : queue_) parent_[node] = UNSEEN;
        queue_.clear();
        for (int v : starts) visit(entry_of(v), START);
        for (size_t i = 0; i < queue_.size(); ++i) {
            const int node = queue_[i];
            const int v = vertex_of(node);
            if (node == exit_of(v)) {
                work_ += 8 + 2 * graph_.degree(v);
                if (previous_[v] != UNUSED) visit(entry_of(v), node);
                for (int u : graph_.out_neighbours(v)) {
                    if (role(u) != BLOCKED) visit(entry_of(u), node);
                }
            } else if (previous_[v] != UNUSED) {
                // The vertex is taken, so the only way on is backwards along its path.
                if (previous_[v] != START) visit(exit_of(previous_[v]), node);
            } else if (role(v) == END) {
                augment(node);
                path_ends_.push_back(v);
                return true;
            } else {
                visit(exit_of(v), node);
            }
        }
        return false;
    }

    // Sends one more unit of flow along the path by which the search reached `last_node`.
    void augment(int last_node) {
        for (int node = last_node; node != START; node = parent_[node]) {
            const int v = vertex_of(node);
            if (node != entry_of(v)) continue;
            const int parent = parent_[node];
            if (parent == START) {
                previous_[v] = START;
            } else if (parent == exit_of(v)) {
                previous_[v] = UNUSED;
            } else {
                previous_[v] = vertex_of(parent);
            }
            used_.push_back(v);
        }
    }

    const Graph& graph_;
    Vertices previous_;   // each vertex's predecessor on its path
    Vertices parent_;     // each node's parent in the last search
    Vertices queue_;      // the nodes that the last search reached
    Vertices used_;       // the vertices whose `previous_` the next call must reset
    Vertices path_ends_;  // the END vertex of each path
    int64_t work_ = 0;
};
