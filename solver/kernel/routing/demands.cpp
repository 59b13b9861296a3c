#include "routing/demands.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

// One tree can load a vertex fully, and a vertex has room for one tree in `width`. So the averages must span
// several times that many trees to be more than noise. Very wide graphs spread each tree's load more evenly,
// and so the span grows only with the square root.
static constexpr double SPAN_PER_ROOT_OF_WIDTH = 42;
static constexpr int LEAST_SPAN = 150;
// A run routes this many times as many trees as the averages span.
static constexpr double SPANS_PER_RUN = 3;
// A vertex with no load is e to this power times shorter than a congested one. With much less, plain
// distance outweighs congestion, and the weights collapse onto a small clump.
static constexpr float STEEPNESS = 8;
static constexpr int TREES_PER_LENGTH_UPDATE = 4;
// Over one span, a vertex at twice the mean distance loses a factor of e to this power. The
// weights also collapse if they move much faster than the loads.
static constexpr float WEIGHT_RATE = 3.5f;
// Every vertex keeps this fraction of the mean weight, so that it can come back.
static constexpr float LEAST_WEIGHT = 1e-3f;

Demands::Demands(const Graph& graph, const Reals& weights, double width, uint64_t seed)
    : order_(graph.order()),
      tree_(graph),
      random_(seed),
      weights_(weights),
      mean_weights_(order_),
      loads_(order_),
      lengths_(order_, 1),
      congestion_(order_),
      width_(std::max(width, 1.0)),
      span_(std::max(LEAST_SPAN, int(SPAN_PER_ROOT_OF_WIDTH * std::sqrt(width_)))) {
    if (!order_ || int(weights.size()) != order_) throw std::invalid_argument("each vertex needs a weight");
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (float& weight : weights_) weight = float(weight / total);
}

Outcome Demands::run(int64_t work) {
    const int64_t end = work_ + work;
    while (trees_ < SPANS_PER_RUN * span_) {
        if (work_ >= end) return Outcome::RUNNING;
        route_one_tree();
        update_weights();
        if (trees_ % TREES_PER_LENGTH_UPDATE == 0) update_lengths();
    }
    return Outcome::FOUND;
}

void Demands::route_one_tree() {
    work_ += tree_.grow(random_root(), lengths_, weights_, order_) + 5 * order_;
    ++trees_;
    const float rate = 1.0f / float(std::min(trees_, span_));
    for (int v = 0; v < order_; ++v) {
        loads_[v] += rate * (std::min(2 * tree_.subtree_weight(v), 1.0f) - loads_[v]);
    }
}

int Demands::random_root() {
    double rest = random_.unit();
    int v = 0;
    while (v + 1 < order_ && rest >= weights_[v]) rest -= weights_[v++];
    return v;
}

void Demands::update_weights() {
    // Half of a vertex's own length counts, as the root's other half would if the path ran the other way.
    const auto cost = [&](int v) { return tree_.distance(v) - lengths_[v] / 2; };
    double mean_cost = 0;
    for (int v = 0; v < order_; ++v) mean_cost += weights_[v] * cost(v);
    if (mean_cost <= 0) return;
    const float rate = WEIGHT_RATE / float(span_);
    const float per_cost = float(1 / mean_cost);
    double total = 0;
    for (int v = 0; v < order_; ++v) {
        const float excess = std::max(cost(v) * per_cost, 0.0f) - 1;
        weights_[v] = std::max(weights_[v] / (1 + rate * excess), LEAST_WEIGHT / float(order_));
        total += weights_[v];
    }
    const float scale = float(1 / total);
    for (float& weight : weights_) weight *= scale;
}

void Demands::update_lengths() {
    // The bound is the w for which the w largest loads add up to 1. This is one step towards that w.
    const double congested_load = mean_of_largest(loads_, int(width_));
    width_ = 1 / congested_load;
    double total = 0;
    for (int v = 0; v < order_; ++v) {
        lengths_[v] = std::exp(STEEPNESS * std::min(float(loads_[v] * width_) - 1, 1.0f));
        total += lengths_[v];
    }
    const float rate = float(TREES_PER_LENGTH_UPDATE) / float(std::min(trees_, span_));
    for (int v = 0; v < order_; ++v) {
        congestion_[v] += rate * (float(lengths_[v] / total) - congestion_[v]);
        mean_weights_[v] += rate * (weights_[v] - mean_weights_[v]);
    }
    work_ += 12 * order_;
}
