#include "symmetry/reflections.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <unordered_set>

#include "graph/random.hpp"

// A few rounds tell nearly all vertices of an irregular graph apart, so that it has no candidates.
static constexpr int COLOURING_ROUNDS = 6;
static constexpr int FARTHEST_CANDIDATE = 2;

static Vertices distances_from(const Graph& graph, int source) {
    Vertices distance(graph.order(), -1);
    distance[source] = 0;
    Vertices queue{source};
    for (size_t i = 0; i < queue.size(); ++i) {
        for (int y : graph.neighbours(queue[i])) {
            if (distance[y] >= 0) continue;
            distance[y] = distance[queue[i]] + 1;
            queue.push_back(y);
        }
    }
    return distance;
}

// A hash that depends neither on the order of the pairs nor on which side comes first.
static uint64_t fingerprint(const Reflection& reflection) {
    uint64_t sum = 0;
    for (auto [a, b] : reflection) sum += scramble(scramble(a) + scramble(b));
    return sum;
}

ReflectionSearch::ReflectionSearch(const Graph& graph)
    : graph_(graph), colours_(graph.order(), 1), orbit_parent_(graph.order()), orbits_(graph.order()) {
    if (graph.directed() || graph.components({}).size() != 1) {
        throw std::invalid_argument("the graph must be undirected and connected");
    }
    for (int round = 0; round < COLOURING_ROUNDS; ++round) colours_ = refined(graph, colours_);
    std::iota(orbit_parent_.begin(), orbit_parent_.end(), 0);
}

Outcome ReflectionSearch::run(int64_t work) {
    const int64_t end = work_ + work;
    while (work_ < end) {
        if (!candidates_.empty()) {
            try_candidate(candidates_.back());
            candidates_.pop_back();
        } else if (!choose_next_u()) {
            return Outcome::EXHAUSTED;
        }
    }
    return Outcome::RUNNING;
}

bool ReflectionSearch::choose_next_u() {
    if (u_ + 1 == graph_.order()) return false;
    ++u_;
    work_ += graph_.order() / 2;
    if (orbit_of(u_) != u_ || std::ranges::count(colours_, colours_[u_]) == 1) return true;
    from_u_ = distances_from(graph_, u_);
    work_ += 5 * graph_.order() + 2 * graph_.size();
    // Smaller vertices have been u already, themselves or through their orbits.
    for (int v = u_ + 1; v < graph_.order(); ++v) {
        if (from_u_[v] <= FARTHEST_CANDIDATE && colours_[v] == colours_[u_]) candidates_.push_back(v);
    }
    return true;
}

void ReflectionSearch::try_candidate(int v) {
    work_ += 5 * graph_.order() + 2 * graph_.size();
    auto reflection = reflection_between(graph_, from_u_, distances_from(graph_, v), work_);
    if (!reflection || reflection->size() == 1) return;
    for (auto [a, b] : *reflection) {
        const Pair roots = std::minmax({orbit_of(a), orbit_of(b)});
        if (roots.first == roots.second) continue;
        orbit_parent_[roots.second] = roots.first;
        --orbits_;
    }
    found_.push_back(std::move(*reflection));
}

int ReflectionSearch::orbit_of(int v) {
    while (orbit_parent_[v] != v) {
        orbit_parent_[v] = orbit_parent_[orbit_parent_[v]];
        v = orbit_parent_[v];
    }
    return v;
}

std::vector<Reflection> ReflectionSearch::reflections(size_t most) const {
    std::vector<Reflection> all;
    std::unordered_set<uint64_t> seen;
    std::vector<Vertices> generators;
    for (const Reflection& reflection : found_) {
        if (all.size() == most || !seen.insert(fingerprint(reflection)).second) continue;
        all.push_back(reflection);
        Vertices& image = generators.emplace_back(graph_.order());
        std::iota(image.begin(), image.end(), 0);
        for (auto [a, b] : reflection) std::swap(image[a], image[b]);
    }
    for (size_t i = 0; i < all.size() && all.size() < most; ++i) {
        for (const Vertices& image : generators) {
            Reflection conjugate;
            for (auto [a, b] : all[i]) conjugate.emplace_back(image[a], image[b]);
            if (seen.insert(fingerprint(conjugate)).second) all.push_back(std::move(conjugate));
        }
    }
    return all;
}
