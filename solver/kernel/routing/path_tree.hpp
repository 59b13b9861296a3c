// Trees of nearly shortest paths, where the lengths are on the vertices, and the loads that such a tree
// causes.
//
// This is the oracle of the multiplicative weights method for multicommodity flows (Garg and Könemann): a
// vertex's length grows exponentially with its load, so each new tree avoids the congested vertices.
#pragma once

#include "routing/bucket_queue.hpp"

using Reals = std::vector<float>;

class PathTree {
public:
    explicit PathTree(const Graph& graph);

    // Runs Dijkstra's algorithm until it has reached all `terminals` vertices of positive weight. Then it
    // adds up the weight of each subtree. Returns the work done.
    int64_t grow(int root, const Reals& lengths, const Reals& weights, int terminals);

    // The vertices reached, each after its parent. The other methods are about these alone.
    const Vertices& reached() const { return reached_; }
    int parent(int v) const { return parent_[v]; }
    // The lengths on the path from the root added up, with v's and without the root's.
    float distance(int v) const { return distance_[v]; }
    float subtree_weight(int v) const { return subtree_weight_[v]; }

private:
    const Graph& graph_;
    Vertices reached_;
    Vertices parent_;
    Reals distance_;
    Reals subtree_weight_;
    BucketQueue queue_;
};

// The mean of the `count` largest loads.
double mean_of_largest(Reals loads, int count);
