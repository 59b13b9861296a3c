#include "symmetry/stabilisation.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace {

class Bitset {
public:
    explicit Bitset(int size) : words_((size + 63) / 64) {}

    void insert(int v) { words_[v / 64] |= uint64_t(1) << (v % 64); }
    void insert_all(const Bitset& other) {
        for (size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
    }

    Vertices members() const {
        Vertices result;
        for (size_t i = 0; i < words_.size(); ++i) {
            for (uint64_t word = words_[i]; word; word &= word - 1) {
                result.push_back(int(64 * i) + std::countr_zero(word));
            }
        }
        return result;
    }

private:
    std::vector<uint64_t> words_;
};

Vertices positions_in(const Vertices& order) {
    Vertices position(order.size());
    for (size_t i = 0; i < order.size(); ++i) position[order[i]] = int(i);
    return position;
}

// For each vertex, itself and all from which a chain of pairs leads to it.
std::vector<Bitset> down_sets(const Vertices& order, const std::vector<Reflection>& reflections) {
    std::vector<Vertices> partners(order.size());
    for (const Reflection& reflection : reflections) {
        for (auto [a, b] : reflection) partners.at(b).push_back(a);
    }
    std::vector<Bitset> below(order.size(), Bitset(int(order.size())));
    for (int b : order) {
        below[b].insert(b);
        for (int a : partners[b]) below[b].insert_all(below.at(a));
    }
    return below;
}

// Makes the first side the one that holds the earliest of the moved vertices in a base order. With one base
// for all reflections, that singles out one chamber between their mirrors.
void orient(Reflection& reflection, const Vertices& base_position) {
    const auto earliest = [&](Pair pair) {
        return std::min(base_position.at(pair.first), base_position.at(pair.second));
    };
    const auto pair = std::ranges::min_element(reflection, {}, earliest);
    if (pair == reflection.end() || base_position[pair->first] < base_position[pair->second]) return;
    for (auto& [a, b] : reflection) std::swap(a, b);
}

}  // namespace

std::pair<Vertices, std::vector<Reflection>> oriented_reflections(const Graph& graph,
                                                                  std::vector<Reflection> reflections) {
    Vertices order = graph.ball({0}, graph.order());
    if (int(order.size()) != graph.order()) throw std::invalid_argument("the graph must be connected");
    const Vertices base_position = positions_in(order);
    // Vertices are ordered by the number of mirrors between them and the chamber, as by the length function
    // of a Coxeter group. In such a group each pair then stands in order. Any other reflection is dropped.
    Vertices mirrors_passed(graph.order());
    for (Reflection& reflection : reflections) {
        orient(reflection, base_position);
        for (auto [a, b] : reflection) ++mirrors_passed[b];
    }
    std::ranges::stable_sort(order, {}, [&](int v) { return mirrors_passed[v]; });
    const Vertices position = positions_in(order);
    const auto is_in_order = [&](Pair pair) { return position[pair.first] < position[pair.second]; };
    std::erase_if(reflections,
                  [&](const Reflection& pairs) { return !std::ranges::all_of(pairs, is_in_order); });
    return {order, reflections};
}

Graph stabilised_digraph(const Graph& graph, const Vertices& order,
                         const std::vector<Reflection>& reflections) {
    graph.require_vertices(order);
    if (int(order.size()) != graph.order()) throw std::invalid_argument("the order must list every vertex");
    const std::vector<Bitset> below = down_sets(order, reflections);
    Vertices endpoints;
    for (int v = 0; v < graph.order(); ++v) {
        Bitset tails = below[v];
        for (int x : graph.neighbours(v)) tails.insert_all(below[x]);
        for (int u : tails.members()) add_edge(endpoints, u, v);
    }
    return Graph(graph.order(), endpoints, true);
}
