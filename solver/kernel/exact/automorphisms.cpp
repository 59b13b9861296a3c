#include "exact/automorphisms.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <stdexcept>

#include "graph/random.hpp"

// The effort in all, counted in visits of an edge or a vertex. It is about a second.
static constexpr int64_t MAX_WORK = 600'000'000;
// One fruitless search for an automorphism must not use up the effort for all the others.
static constexpr int64_t MAX_WORK_PER_SEARCH = MAX_WORK / 20;
// Just under the 2^62 elements that `Group` can number.
static constexpr double MAX_GROUP_ORDER = 4e18;

namespace {

// A colour is a hash of all that refinement has seen, so colours from different branches can be compared.
struct Colouring {
    std::vector<uint64_t> colour_of;
    std::vector<uint64_t> sorted;  // the same colours; an automorphism leaves this list as it is

    // The vertices of one colour.
    Vertices cell(uint64_t colour) const {
        Vertices members;
        for (size_t v = 0; v < colour_of.size(); ++v) {
            if (colour_of[v] == colour) members.push_back(int(v));
        }
        return members;
    }

    size_t cell_count() const {
        size_t count = 0;
        for (size_t i = 0; i < sorted.size(); ++i) {
            if (i == 0 || sorted[i] != sorted[i - 1]) ++count;
        }
        return count;
    }

    // The colour of the largest cell, or nothing if all colours are distinct.
    std::optional<uint64_t> most_common_colour() const {
        std::optional<uint64_t> best;
        size_t longest_run = 1;
        size_t run = 1;
        for (size_t i = 1; i < sorted.size(); ++i) {
            run = sorted[i] == sorted[i - 1] ? run + 1 : 1;
            if (run > longest_run) {
                longest_run = run;
                best = sorted[i];
            }
        }
        return best;
    }
};

class AutomorphismSearch {
public:
    // Follows the first path of the search tree to its leaf. All other paths are compared with this one.
    AutomorphismSearch(const Graph& graph, const Vertices& colours)
        : graph_(graph), orbit_parent_(graph.order()) {
        std::iota(orbit_parent_.begin(), orbit_parent_.end(), 0);
        first_path_.push_back(refined({colours.begin(), colours.end()}));
        while (const auto colour = first_path_.back().most_common_colour()) {
            base_.push_back(first_path_.back().cell(*colour).front());
            first_path_.push_back(individualised(first_path_.back(), base_.back()));
        }
    }

    // Works from the deepest level up, so that the orbits found so far save most of the searches.
    std::vector<Permutation> generators() {
        std::vector<Permutation> found;
        double group_order = 1;
        for (int depth = int(base_.size()) - 1; depth >= 0; --depth) {
            group_order *= double(complete_orbit(depth, found));
            if (group_order > MAX_GROUP_ORDER) return {};
        }
        return found;
    }

private:
    // Adds automorphisms to `found` that fix the earlier base vertices and take base_[depth] to the other
    // vertices of its cell. Returns the size of its orbit.
    size_t complete_orbit(size_t depth, std::vector<Permutation>& found) {
        const int base = base_[depth];
        const Colouring& colouring = first_path_[depth];
        const Vertices cell = colouring.cell(colouring.colour_of[base]);
        Vertices tried{base};
        for (int v : cell) {
            if (std::ranges::any_of(tried, [&](int u) { return orbit(u) == orbit(v); })) continue;
            tried.push_back(v);
            work_limit_ = std::min(work_ + MAX_WORK_PER_SEARCH, MAX_WORK);
            if (auto automorphism = find_automorphism(colouring, depth, v)) {
                for (int u = 0; u < graph_.order(); ++u) merge_orbits(u, (*automorphism)[u]);
                found.push_back(std::move(*automorphism));
            }
        }
        return std::ranges::count_if(cell, [&](int v) { return orbit(v) == orbit(base); });
    }

    // Repeats colour refinement until no cell splits.
    Colouring refined(std::vector<uint64_t> colours) {
        Colouring colouring{std::move(colours), {}};
        size_t previous_cells = 0;
        while (true) {
            refine_once(colouring.colour_of);
            colouring.sorted = colouring.colour_of;
            std::ranges::sort(colouring.sorted);
            const size_t cells = colouring.cell_count();
            if (cells <= previous_cells) return colouring;
            previous_cells = cells;
        }
    }

    // Mixes the colours of its neighbours into each vertex's colour, by a sum so that their order is ignored.
    void refine_once(std::vector<uint64_t>& colours) {
        std::vector<uint64_t> hashes(colours.size());
        std::ranges::transform(colours, hashes.begin(), scramble);
        for (int v = 0; v < graph_.order(); ++v) {
            uint64_t colour = scramble(hashes[v]);
            for (int u : graph_.neighbours(v)) colour += hashes[u];
            colour = scramble(colour);
            if (graph_.directed()) {
                for (int u : graph_.out_neighbours(v)) colour += hashes[u];
            }
            colours[v] = colour;
        }
        work_ += 30 * graph_.order() + graph_.size();
    }

    Colouring individualised(const Colouring& colouring, int v) {
        std::vector<uint64_t> colours = colouring.colour_of;
        colours[v] = ~colours[v];
        return refined(std::move(colours));
    }

    // Searches for an automorphism that takes first_path_[depth] to `colouring`, and base_[depth] to v.
    std::optional<Permutation> find_automorphism(const Colouring& colouring, size_t depth, int v) {
        if (work_ >= work_limit_) return {};
        const Colouring next = individualised(colouring, v);
        const Colouring& expected = first_path_[depth + 1];
        if (next.sorted != expected.sorted) return {};
        if (depth + 1 == base_.size()) return automorphism_to_leaf(next);
        for (int u : next.cell(expected.colour_of[base_[depth + 1]])) {
            if (auto automorphism = find_automorphism(next, depth + 1, u)) return automorphism;
        }
        return {};
    }

    // The permutation that takes the colours of the first leaf to those of `leaf`, if it preserves the edges.
    std::optional<Permutation> automorphism_to_leaf(const Colouring& leaf) const {
        Permutation image;
        for (uint64_t colour : first_path_.back().colour_of) image.push_back(leaf.cell(colour).front());
        for (const auto& [u, v] : graph_.edges()) {
            if (!std::ranges::binary_search(graph_.out_neighbours(image[u]), image[v])) return {};
        }
        return image;
    }

    // The representative of the orbit of v, by union-find with path halving.
    int orbit(int v) {
        while (orbit_parent_[v] != v) {
            orbit_parent_[v] = orbit_parent_[orbit_parent_[v]];
            v = orbit_parent_[v];
        }
        return v;
    }

    void merge_orbits(int u, int v) {
        const int representative = orbit(v);
        orbit_parent_[orbit(u)] = representative;
    }

    const Graph& graph_;
    Vertices base_;                      // the vertices that the first path individualises
    std::vector<Colouring> first_path_;  // the colouring before each of them, and after the last
    Vertices orbit_parent_;              // the orbits under the generators found so far
    int64_t work_ = 0;
    int64_t work_limit_ = 0;
};

}  // namespace

std::vector<Permutation> automorphism_generators(const Graph& graph, const Vertices& colours) {
    if (int(colours.size()) != graph.order()) throw std::invalid_argument("each vertex needs a colour");
    return AutomorphismSearch(graph, colours).generators();
}
