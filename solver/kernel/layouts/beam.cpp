// beam.hpp explains the search and its terms: the promise of a vertex, and the vertices that it misses.
#include "layouts/beam.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <tuple>

#include "graph/table.hpp"

namespace {

struct Range {
    double low;
    double high;

    constexpr double at(double fraction) const { return low + (high - low) * fraction; }
};

}  // namespace

// No one score suits all graphs, so each beam draws its parameters from these three ranges.
// The promise of a vertex that misses nothing, in units of border vertices.
static constexpr Range PROMISE_SCALE{0.3, 1};
// Each vertex that it misses multiplies its promise by this.
static constexpr Range PROMISE_DECAY{0.3, 0.85};
// The amplitude of the noise in a score. It should break ties, and only seldom outweigh a real difference.
static constexpr Range NOISE{0.02, 0.32};

// A smaller promise counts as none.
static constexpr double NEGLIGIBLE_PROMISE = 1e-9;

// The exact score is expensive, so only a shortlist gets it: this many children, and more for each state.
static constexpr size_t SHORTLIST_BASE = 4;
static constexpr size_t SHORTLIST_PER_STATE = 3;
// About half of the children are duplicates, reached from another parent.
static constexpr size_t CHILDREN_PER_DISTINCT_CHILD = 2;

// Moves that cost much more than the cheapest hardly ever survive a round. So a move is proposed only if it
// costs at most cheapest + COST_MARGIN + cheapest / COST_MARGIN_DIVISOR.
static constexpr int COST_MARGIN = 2;
static constexpr int COST_MARGIN_DIVISOR = 4;

// Orders children by score. The other fields break ties, so that all standard libraries sort alike.
static constexpr auto is_better = [](const auto& a, const auto& b) {
    return std::tie(a.score, a.parent, a.vertex) < std::tie(b.score, b.parent, b.vertex);
};

Beam::Beam(const Graph& graph, int k, int breadth, int start, uint64_t seed, const Ends& ends)
    : graph_(graph.reversed()),
      first_end_(ends.first),
      k_(k),
      start_(start),
      breadth_(breadth),
      order_(graph.order()),
      random_(seed),
      promise_by_missing_(ends.first.empty() ? order_ + 1 : FINISHED + 1),
      guide_penalty_(order_),
      missing_(order_),
      in_prefix_(order_) {
    // A vertex of the first end has its count start at FINISHED, which must stay above any real count.
    const size_t order_limit = ends.first.empty() ? FINISHED : FINISHED / 2;
    if (order_ >= order_limit || breadth < 1 || start >= graph.order()) {
        throw std::invalid_argument("the order, breadth or start is out of range for beam search");
    }
    graph.require_vertices(ends.first);
    graph.require_vertices(ends.last);
    draw_score_parameters();

    // In the first state, the last end is introduced and the first end counts as finished.
    for (size_t v = 0; v < order_; ++v) missing_[v] = uint16_t(graph_.degree(int(v)) + 1);
    for (int v : ends.first) missing_[v] = FINISHED;
    for (int v : ends.last) {
        in_prefix_[v] = true;
        --missing_[v];
        for (int u : graph_.out_neighbours(v)) --missing_[u];
    }
    states_.push_back({.hash = 0, .border_size = int(ends.last.size()), .promise = 0, .last_entry = -1});
    finished_count_ = ends.first.size();
}

void Beam::draw_score_parameters() {
    const double decay = PROMISE_DECAY.at(random_.unit());
    double promise = PROMISE_SCALE.at(random_.unit());
    // A product of two draws is mostly small.
    noise_ = float(NOISE.at(random_.unit() * random_.unit()));
    for (size_t missing = 0; missing <= order_ && promise > NEGLIGIBLE_PROMISE; ++missing) {
        promise_by_missing_[missing] = float(promise);
        promise *= decay;
    }
}

void Beam::follow(const Vertices& guide, double pull) {
    graph_.require_vertices(guide);
    for (size_t i = 0; i < guide.size(); ++i) guide_penalty_[guide[i]] = float(pull * i);
}

Outcome Beam::run(int64_t work) {
    const int64_t work_limit = work_ + work;
    while (!states_.empty() && finished_count_ < order_ && work_ < work_limit) run_round();
    if (states_.empty()) return Outcome::EXHAUSTED;
    return finished_count_ == order_ ? Outcome::FOUND : Outcome::RUNNING;
}

void Beam::run_round() {
    children_.clear();
    for (size_t parent = 0; parent < states_.size(); ++parent) propose_children(int(parent));
    const size_t shortlist_size = SHORTLIST_BASE + SHORTLIST_PER_STATE * breadth_;
    keep_best_children(CHILDREN_PER_DISTINCT_CHILD * shortlist_size);
    rescore_distinct_children(shortlist_size);
    keep_best_children(breadth_);

    next_states_.clear();
    next_missing_.clear();
    next_in_prefix_.clear();
    for (const Child& child : children_) add_next_state(child);
    states_.swap(next_states_);
    missing_.swap(next_missing_);
    in_prefix_.swap(next_in_prefix_);
    ++finished_count_;
}

// Adds the children of one state with a rough score, which uses the parent's promise for their own.
void Beam::propose_children(int parent) {
    const State& state = states_[parent];
    const uint16_t* missing = &missing_[parent * order_];
    const auto propose = [&](int v) {
        const int border_size = state.border_size + missing[v] - 1;
        if (border_size > k_) return;
        const float score = float(border_size - state.promise + guide_penalty_[v] + noise_ * random_.unit());
        children_.push_back({score, parent, v});
    };
    if (finished_count_ == 0 && start_ >= 0) {
        propose(start_);
        return;
    }
    // The minimum is signed, because every x86-64 processor has a vector instruction for that.
    int16_t least_cost = FINISHED;
    for (size_t v = 0; v < order_; ++v) least_cost = std::min(least_cost, int16_t(missing[v]));
    work_ += 30 + order_ / 2;
    if (least_cost <= 1) {
        // This move does not widen the border, so it needs no alternative.
        propose(int(std::find(missing, missing + order_, least_cost) - missing));
        return;
    }
    const int max_cost =
        std::min(k_ + 1 - state.border_size, least_cost + COST_MARGIN + least_cost / COST_MARGIN_DIVISOR);
    for (size_t v = 0; v < order_; ++v) {
        if (missing[v] <= max_cost) propose(int(v));
    }
    work_ += order_ / 2;
}

// Keeps at most `count` children, sorted with the best first.
void Beam::keep_best_children(size_t count) {
    work_ += 15 * children_.size();
    if (children_.size() > count) {
        std::nth_element(children_.begin(), children_.begin() + count, children_.end(), is_better);
        children_.resize(count);
    }
    std::sort(children_.begin(), children_.end(), is_better);
}

// Keeps the first `count` children that have distinct sets of finished vertices, and scores them exactly.
void Beam::rescore_distinct_children(size_t count) {
    work_ += 80 * children_.size();
    Table seen;
    size_t kept = 0;
    for (size_t i = 0; i < children_.size() && kept < count; ++i) {
        Child child = children_[i];
        const State& parent = states_[child.parent];
        const uint64_t hash = parent.hash ^ scramble(child.vertex);
        if (seen.contains(hash)) continue;
        seen.insert(hash, 0);
        child.score += parent.promise - promise_after(child.parent, child.vertex);
        children_[kept++] = child;
    }
    children_.resize(kept);
}

// The promise of a state after it finishes v. Leaves the vertices that this introduces in `introduced_`.
float Beam::promise_after(int parent, int v) {
    uint16_t* missing = &missing_[parent * order_];
    const uint8_t* in_prefix = &in_prefix_[parent * order_];
    introduced_.clear();
    if (!in_prefix[v]) introduced_.push_back(v);
    for (int u : graph_.neighbours(v)) {
        if (!in_prefix[u]) introduced_.push_back(u);
    }
    // Once it is finished, v itself has no promise.
    float promise = states_[parent].promise - promise_by_missing_[0];
    const auto decrease_missing = [&](int u) {
        promise -= promise_by_missing_[missing[u]];
        --missing[u];
        promise += promise_by_missing_[missing[u]];
    };
    for (int added : introduced_) {
        decrease_missing(added);
        for (int u : graph_.out_neighbours(added)) decrease_missing(u);
        work_ += 10 + 4 * graph_.degree(added);
    }
    // Restore the parent's counts.
    for (int added : introduced_) {
        ++missing[added];
        for (int u : graph_.out_neighbours(added)) ++missing[u];
    }
    work_ += graph_.degree(v);
    return promise;
}

void Beam::add_next_state(const Child& child) {
    const State& parent = states_[child.parent];
    const float promise = promise_after(child.parent, child.vertex);

    // Copy the parent's rows, and make the move in the copies.
    const size_t parent_row = child.parent * order_;
    const size_t row = next_missing_.size();
    next_missing_.insert(next_missing_.end(), &missing_[parent_row], &missing_[parent_row] + order_);
    next_in_prefix_.insert(next_in_prefix_.end(), &in_prefix_[parent_row], &in_prefix_[parent_row] + order_);
    for (int added : introduced_) {
        next_in_prefix_[row + added] = true;
        --next_missing_[row + added];
        for (int u : graph_.out_neighbours(added)) --next_missing_[row + u];
    }
    next_missing_[row + child.vertex] = FINISHED;

    // Only differences in promise matter. Refunding the best child's penalty to all keeps the floats small.
    const float refund = guide_penalty_[children_[0].vertex];
    next_states_.push_back({.hash = parent.hash ^ scramble(child.vertex),
                            .border_size = parent.border_size + int(introduced_.size()) - 1,
                            .promise = promise - guide_penalty_[child.vertex] + refund,
                            .last_entry = int(history_.size())});
    history_.push_back({parent.last_entry, child.vertex});
    work_ += 50 + order_ / 6;
}

Vertices Beam::ordering() const {
    Vertices result = first_end_;
    for (int entry = states_.at(0).last_entry; entry >= 0; entry = history_[entry].previous_entry) {
        result.push_back(history_[entry].vertex);
    }
    return result;
}
