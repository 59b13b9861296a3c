#include "routing/path_tree.hpp"

#include <algorithm>
#include <numeric>

static constexpr int UNREACHED = -1;

PathTree::PathTree(const Graph& graph)
    : graph_(graph),
      parent_(graph.order(), UNREACHED),
      distance_(graph.order()),
      subtree_weight_(graph.order()),
      queue_(graph.order()) {}

int64_t PathTree::grow(int root, const Reals& lengths, const Reals& weights, int terminals) {
    for (int v : reached_) parent_[v] = UNREACHED;
    reached_.clear();
    // With lengths on the vertices, the first path that reaches a vertex is a shortest one.
    const auto reach = [&](int v, int parent, float distance) {
        reached_.push_back(v);
        parent_[v] = parent;
        distance_[v] = distance;
        subtree_weight_[v] = weights[v];
        terminals -= weights[v] > 0;
        queue_.push(v, distance);
    };
    reach(root, root, 0);
    int64_t work = 5000;
    for (int v = queue_.pop(); v != BucketQueue::NONE; v = queue_.pop()) {
        if (terminals == 0) continue;  // only the queue is left to empty
        for (int u : graph_.neighbours(v)) {
            if (parent_[u] == UNREACHED) reach(u, v, distance_[v] + lengths[u]);
        }
        work += 25 + 2 * graph_.degree(v);
    }
    for (size_t i = reached_.size() - 1; i > 0; --i) {
        subtree_weight_[parent_[reached_[i]]] += subtree_weight_[reached_[i]];
    }
    return work;
}

double mean_of_largest(Reals loads, int count) {
    count = std::clamp(count, 1, int(loads.size()));
    std::nth_element(loads.begin(), loads.begin() + count - 1, loads.end(), std::greater());
    return std::accumulate(loads.begin(), loads.begin() + count, 0.0) / count;
}
