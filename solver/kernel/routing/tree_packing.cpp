#include "routing/tree_packing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

// Vertices are stored in 16 bits. Loads are floats, from which a total weight this small comes back exactly.
static constexpr int MOST_VERTICES = UINT16_MAX;
static constexpr int64_t MOST_WEIGHT = 1 << 20;
static constexpr int LARGEST_MULTIPLICITY = 1024;

// Adjusting this many old trees takes about as long as growing a new one.
static constexpr int ADJUSTMENTS_PER_TREE = 24;
// A step changes no length by more than e to this power, since the quadratic model fails beyond that.
static constexpr float LONGEST_STEP = 0.7f;
static constexpr float NEGLIGIBLE_STEP = 0.01f;
// Vertices without load still have some length, so that paths make no needless detours.
static constexpr float LEAST_EXPONENT = -14;

TreePacking::TreePacking(const Graph& graph, const Vertices& weights, int64_t most_nodes, uint64_t seed)
    : graph_(graph),
      most_nodes_(most_nodes),
      path_tree_(graph),
      random_(seed),
      weights_(weights.begin(), weights.end()),
      loads_(graph.order()),
      lengths_(graph.order()) {
    const int64_t total = std::accumulate(weights.begin(), weights.end(), int64_t(0));
    if (int(weights.size()) != graph.order() || total < 1 || total > MOST_WEIGHT) {
        throw std::invalid_argument("each vertex needs a weight, and their sum must be positive and small");
    }
    if (graph.directed() || graph.order() > MOST_VERTICES || graph.components({}).size() != 1) {
        throw std::invalid_argument("the graph must be undirected, connected and not too large");
    }
    half_ = int((total + 1) / 2);
    for (int v = 0; v < graph.order(); ++v) {
        if (weights[v] > 0) terminals_.push_back(v);
    }
}

Outcome TreePacking::run(int64_t work) {
    const int64_t end = work_ + work;
    while (work_ < end) {
        add_tree();
        for (int i = 0; i < ADJUSTMENTS_PER_TREE && !trees_.empty(); ++i) {
            next_to_adjust_ = (next_to_adjust_ + 1) % trees_.size();
            adjust(next_to_adjust_);
        }
        while (nodes_ > most_nodes_ && trees_.size() > 1) {
            const auto least_used = std::ranges::min_element(trees_, {}, &Tree::multiplicity);
            change_multiplicity(*least_used, -least_used->multiplicity);
            remove(least_used - trees_.begin());
        }
    }
    return Outcome::RUNNING;
}

void TreePacking::add_tree() {
    // Adjustments update the lengths only approximately, so they are computed afresh here.
    for (int v = 0; v < graph_.order(); ++v) {
        lengths_[v] = std::exp(std::max(steepness * (loads_[v] - 1), LEAST_EXPONENT));
    }
    const int root = terminals_[random_.below(terminals_.size())];
    work_ += 8 * graph_.order() + path_tree_.grow(root, lengths_, weights_, int(terminals_.size()));
    Tree& tree = trees_.emplace_back();
    for (int v : path_tree_.reached()) {
        const float weight = path_tree_.subtree_weight(v);
        if (weight == 0) continue;
        tree.nodes.push_back(
            {uint16_t(v), uint16_t(path_tree_.parent(v)), std::min(weight / float(half_), 1.0f)});
    }
    tree.nodes.shrink_to_fit();
    nodes_ += tree.nodes.size();
    ++trees_grown_;
    adjust(trees_.size() - 1);
}

// A tree earns 1 for each unit of multiplicity, and costs the lengths times its loads. This takes a Newton
// step towards the multiplicity at which the logarithm of that cost is 0.
void TreePacking::adjust(size_t index) {
    Tree& tree = trees_[index];
    float cost = 0;
    float curvature = 0;
    for (const Node& node : tree.nodes) {
        const float term = lengths_[node.vertex] * node.load;
        cost += term;
        curvature += term * node.load;
    }
    work_ += tree.nodes.size();
    const float step = std::clamp(-std::log(cost) * cost / curvature, -LONGEST_STEP, LONGEST_STEP);
    if (tree.multiplicity + step / steepness <= 0) {
        change_multiplicity(tree, -tree.multiplicity);
        remove(index);
    } else if (std::abs(step) > NEGLIGIBLE_STEP || tree.multiplicity == 0) {
        change_multiplicity(tree, step / steepness);
    }
}

void TreePacking::change_multiplicity(Tree& tree, float change) {
    if (change == 0) return;
    tree.multiplicity += change;
    const float step = steepness * change;
    for (const Node& node : tree.nodes) {
        loads_[node.vertex] += change * node.load;
        const float exponent = step * node.load;
        lengths_[node.vertex] *= 1 + exponent * (1 + exponent / 2);  // the start of the series for exp
    }
    work_ += tree.nodes.size();
}

void TreePacking::remove(size_t index) {
    nodes_ -= trees_[index].nodes.size();
    std::swap(trees_[index], trees_.back());
    trees_.pop_back();
}

Vertices TreePacking::whole_multiplicities() const {
    if (trees_.empty()) return {};
    const float largest = std::ranges::max_element(trees_, {}, &Tree::multiplicity)->multiplicity;
    Vertices multiplicities;
    for (const Tree& tree : trees_) {
        multiplicities.push_back(int(std::lround(tree.multiplicity / largest * LARGEST_MULTIPLICITY)));
    }
    return multiplicities;
}

// This repeats the rule's own sums, in integers.
int TreePacking::width() const {
    const Vertices multiplicities = whole_multiplicities();
    std::vector<int64_t> loads(graph_.order());
    int64_t bag_load = 0;
    for (size_t i = 0; i < trees_.size(); ++i) {
        bag_load += int64_t(multiplicities[i]) * half_;
        for (const Node& node : trees_[i].nodes) {
            loads[node.vertex] += multiplicities[i] * int64_t(double(node.load) * half_ + 0.5);
        }
    }
    std::ranges::sort(loads, std::greater());
    std::partial_sum(loads.begin(), loads.end(), loads.begin());
    return int(std::ranges::lower_bound(loads, bag_load) - loads.begin());
}

Packing TreePacking::packing() const {
    Packing packing{width(), {}};
    const Vertices multiplicities = whole_multiplicities();
    for (size_t i = 0; i < trees_.size(); ++i) {
        if (multiplicities[i] == 0) continue;
        packing.trees.push_back({trees_[i].nodes.front().vertex, multiplicities[i], tour(trees_[i])});
    }
    return packing;
}

// A depth-first tour, in which j steps down to the j-th smallest neighbour, and 0 steps back.
std::vector<uint16_t> TreePacking::tour(const Tree& tree) const {
    constexpr int NONE = -1;
    Vertices next_child(graph_.order(), NONE);
    Vertices next_sibling(graph_.order());
    for (const Node& node : std::span(tree.nodes).subspan(1)) {
        next_sibling[node.vertex] = std::exchange(next_child[node.parent], node.vertex);
    }
    std::vector<uint16_t> steps;
    Vertices path{tree.nodes.front().vertex};
    while (!path.empty()) {
        const int v = path.back();
        const int child = next_child[v];
        if (child == NONE) {
            path.pop_back();
            if (!path.empty()) steps.push_back(0);
        } else {
            next_child[v] = next_sibling[child];
            const auto neighbours = graph_.neighbours(v);
            steps.push_back(uint16_t(1 + std::ranges::lower_bound(neighbours, child) - neighbours.begin()));
            path.push_back(child);
        }
    }
    return steps;
}
