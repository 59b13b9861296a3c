#include "minors/thickening.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

// The ranks pin down the root and the vertices near it. So new roots are drawn for each epoch, which lasts
// about this many sweeps over the graph.
static constexpr int SWEEPS_PER_EPOCH = 6;
// This keeps the energies finite when the degrees are far apart.
static constexpr double MAX_EXPONENT = 30;

Thickening::Thickening(const Graph& graph, const std::vector<Vertices>& branch_sets, double steepness,
                       uint64_t seed)
    : graph_(graph),
      set_count_(int(branch_sets.size())),
      steepness_(steepness),
      random_(seed),
      owner_(graph.order(), -1),
      edge_count_(size_t(set_count_) * set_count_),
      degree_(set_count_),
      energy_(set_count_ + 1) {
    for (int set = 0; set < set_count_; ++set) {
        graph.require_vertices(branch_sets[set]);
        for (int v : branch_sets[set]) {
            owner_[v] = set;
            members_.push_back(v);
        }
    }
    if (members_.empty()) throw std::invalid_argument("no branch sets");
    for (int v : members_) {
        for (int u : graph.neighbours(v)) {
            if (owner_[u] > owner_[v]) change_edge_count(owner_[u], owner_[v], +1);
        }
    }
    work_ += 20 * graph.size() + edge_count_.size();
}

Outcome Thickening::run(int64_t work) {
    const int64_t work_limit = work_ + work;
    while (work_ < work_limit) {
        if (work_ >= epoch_end_) start_epoch();
        try_random_move();
    }
    return Outcome::RUNNING;
}

void Thickening::start_epoch() {
    rank_from_random_roots();
    rescale_energies();
    const int64_t work_per_sweep = 25 * members_.size() + 8 * graph_.size();
    work_ += work_per_sweep;
    epoch_end_ = work_ + SWEEPS_PER_EPOCH * work_per_sweep;
}

// Ranks the vertices of each set in breadth-first order from a random root.
void Thickening::rank_from_random_roots() {
    random_.shuffle(members_);
    rank_.assign(graph_.order(), -1);
    Vertices queue;
    for (int root : members_) {
        if (rank_[root] >= 0) continue;
        rank_[root] = 0;
        queue.assign(1, root);
        for (size_t i = 0; i < queue.size(); ++i) {
            for (int u : graph_.neighbours(queue[i])) {
                if (owner_[u] != owner_[root] || rank_[u] >= 0) continue;
                rank_[u] = int(queue.size());
                queue.push_back(u);
            }
        }
    }
}

// Gives the present minimum degree the energy 1, so that a temperature keeps its meaning as degrees rise.
void Thickening::rescale_energies() {
    const int min_degree = std::ranges::min(degree_);
    for (int degree = 0; degree <= set_count_; ++degree) {
        energy_[degree] = std::exp(std::min(steepness_ * (min_degree - degree), MAX_EXPONENT));
    }
    energy_unit_ = 0;
    for (int degree : degree_) energy_unit_ += energy_[degree] * std::expm1(steepness_) / set_count_;
}

void Thickening::try_random_move() {
    work_ += 15;
    const int v = members_[random_.below(members_.size())];
    const bool is_root = rank_[v] == 0;
    if (is_root) return;
    const int neighbour = graph_.neighbours(v)[random_.below(graph_.degree(v))];
    const int from = owner_[v];
    const int to = owner_[neighbour];
    if (to < 0 || to == from || !can_leave(v)) return;
    const double change = move(v, to);
    const bool rejected = change > 0 && change > -temperature * energy_unit_ * std::log(random_.unit());
    if (rejected) {
        move(v, from);
    } else {
        rank_[v] = rank_[neighbour] + 1;
    }
}

// Whether each vertex that v supports has another support: a neighbour of lower rank in the same set.
bool Thickening::can_leave(int v) {
    const auto supports = [&](int lower, int higher) {
        return owner_[lower] == owner_[higher] && rank_[lower] < rank_[higher];
    };
    work_ += 10 + graph_.degree(v);
    for (int u : graph_.neighbours(v)) {
        if (!supports(v, u)) continue;
        work_ += 10 + graph_.degree(u);
        const auto is_other_support = [&](int x) { return x != v && supports(x, u); };
        if (std::ranges::none_of(graph_.neighbours(u), is_other_support)) return false;
    }
    return true;
}

// Moves v to the set `to`, and returns the change in energy.
double Thickening::move(int v, int to) {
    const int from = owner_[v];
    owner_[v] = to;
    double change = 0;
    for (int u : graph_.neighbours(v)) {
        const int other = owner_[u];
        if (other < 0) continue;
        if (other != to) change += change_edge_count(to, other, +1);
        if (other != from) change += change_edge_count(from, other, -1);
    }
    work_ += 10 + 12 * graph_.degree(v);
    return change;
}

// Counts one edge more or less between two sets, as `change` is +1 or -1. Returns the change in energy.
double Thickening::change_edge_count(int set, int other_set, int change) {
    int& count = edge_count_[size_t(std::min(set, other_set)) * set_count_ + std::max(set, other_set)];
    const bool were_adjacent = count > 0;
    count += change;
    const bool are_adjacent = count > 0;
    if (are_adjacent == were_adjacent) return 0;
    const double before = energy_[degree_[set]] + energy_[degree_[other_set]];
    degree_[set] += change;
    degree_[other_set] += change;
    return energy_[degree_[set]] + energy_[degree_[other_set]] - before;
}

std::vector<Vertices> Thickening::branch_sets() const {
    std::vector<Vertices> sets(set_count_);
    for (int v : members_) sets[owner_[v]].push_back(v);
    return sets;
}
