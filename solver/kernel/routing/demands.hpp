// Choose the weights for the rule `routing`: move them to the part of the graph that is best connected.
//
// Trees are routed from random roots, and each vertex keeps a moving average of its load. Congested vertices
// get long, so a vertex behind a bottleneck is far from most roots. Such a vertex loses weight, by a
// multiplicative update, until the bottleneck is no longer congested.
#pragma once

#include "graph/outcome.hpp"
#include "graph/random.hpp"
#include "routing/path_tree.hpp"

class Demands {
public:
    // `weights` are the positive ones to start from, and `width` is a guess at the bound that they will give.
    Demands(const Graph& graph, const Reals& weights, double width, uint64_t seed);

    // FOUND once enough trees have been routed for the loads and the weights to settle.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }

    // Averaged over time, since the weights oscillate about the best ones. They add up to 1.
    const Reals& weights() const { return mean_weights_; }
    // The share of each vertex in the total length, averaged over time. It is large at the bottlenecks.
    const Reals& congestion() const { return congestion_; }
    // An estimate of the bound that the weights give. It is somewhat low, since the averages are noisy.
    double width() const { return width_; }

private:
    void update_lengths();
    void route_one_tree();
    void update_weights();
    int random_root();

    const int order_;
    PathTree tree_;
    Random random_;
    Reals weights_;
    Reals mean_weights_;
    Reals loads_;  // 1 stands for half of all weight, which is the most that a tree can load a vertex with
    Reals lengths_;
    Reals congestion_;
    double width_;
    const int span_;  // the number of trees that the moving averages span
    int trees_ = 0;
    int64_t work_ = 0;
};
