#include "symmetry/mirror.hpp"

#include <algorithm>
#include <numeric>

#include "graph/random.hpp"

Colours refined(const Graph& graph, const Colours& colours) {
    Colours result(graph.order());
    for (int v = 0; v < graph.order(); ++v) {
        for (int u : graph.neighbours(v)) result[v] += colours[u];
        result[v] = scramble(result[v] + scramble(colours[v]));
    }
    return result;
}

namespace {

// Searches for an automorphism of order 2. It may map x to y only if x's colour as a source is y's as an
// image.
class Involution {
public:
    Involution(const Graph& graph, const Vertices& from_u, const Vertices& from_v, int64_t& work)
        : graph_(graph), sources_(graph.order()), work_(work) {
        std::iota(sources_.begin(), sources_.end(), 0);
        images_ = sources_;
        for (int x = 0; x < graph.order(); ++x) {
            as_source_.push_back(scramble(scramble(from_u[x]) + from_v[x]));
            as_image_.push_back(scramble(scramble(from_v[x]) + from_u[x]));
        }
    }

    // The image of each vertex. Since colours are hashes, the caller has to verify it.
    std::optional<Vertices> find() {
        int classes = 0;
        while (sort_by_colour()) {
            const int earlier_classes = std::exchange(classes, count_classes());
            if (classes == graph_.order()) return images();
            if (classes <= earlier_classes && !make_short_moves(classes)) make_any_move();
            as_source_ = refined(graph_, as_source_);
            as_image_ = refined(graph_, as_image_);
            work_ += 4 * graph_.size();
        }
        return {};
    }

private:
    // Returns whether sources and images then have the same colours, place by place.
    bool sort_by_colour() {
        work_ += 80 * graph_.order();
        std::ranges::sort(sources_, {}, [&](int x) { return std::pair(as_source_[x], x); });
        std::ranges::sort(images_, {}, [&](int y) { return std::pair(as_image_[y], y); });
        return std::ranges::equal(sources_, images_, [&](int x, int y) { return may_map(x, y); });
    }

    bool may_map(int x, int y) const { return as_source_[x] == as_image_[y]; }
    bool shares_colour_with_next(int i) const {
        return as_source_[sources_[i]] == as_source_[sources_[i + 1]];
    }

    int count_classes() const {
        int classes = 1;
        for (int i = 0; i + 1 < graph_.order(); ++i) classes += !shares_colour_with_next(i);
        return classes;
    }

    // Gives colours of their own to x and y, which commits to swapping them. They may be one vertex.
    void decide(int x, int y) {
        as_source_[x] = as_image_[y] = scramble(~uint64_t(x));
        as_source_[y] = as_image_[x] = scramble(~uint64_t(y));
    }

    // Fixes each vertex that can be fixed, and swaps each with its neighbour if just one can be its image.
    // Returns whether that has split a class of the `classes` that there were.
    bool make_short_moves(int classes) {
        std::vector<Pair> moves;
        for (int x = 0; x < graph_.order(); ++x) {
            const auto neighbours = graph_.neighbours(x);
            const auto is_possible = [&](int y) { return may_map(x, y); };
            if (is_possible(x)) {
                moves.emplace_back(x, x);
            } else if (std::ranges::count_if(neighbours, is_possible) == 1) {
                moves.emplace_back(x, *std::ranges::find_if(neighbours, is_possible));
            }
        }
        for (auto [x, y] : moves) decide(x, y);
        return !sort_by_colour() || count_classes() > classes;
    }

    void make_any_move() {
        int i = 0;
        while (!shares_colour_with_next(i)) ++i;
        decide(sources_[i], images_[i]);
    }

    Vertices images() const {
        Vertices image(graph_.order());
        for (int i = 0; i < graph_.order(); ++i) image[sources_[i]] = images_[i];
        return image;
    }

    const Graph& graph_;
    Colours as_source_;
    Colours as_image_;
    Vertices sources_;  // all vertices, by their colours as sources
    Vertices images_;   // and by their colours as images
    int64_t& work_;
};

bool adjacent(const Graph& graph, int x, int y) { return std::ranges::binary_search(graph.neighbours(x), y); }

bool is_automorphism_of_order_two(const Graph& graph, const Vertices& image) {
    for (int x = 0; x < graph.order(); ++x) {
        if (image[image[x]] != x) return false;
        if (image[x] == x) continue;
        for (int y : graph.neighbours(x)) {
            if (!adjacent(graph, image[x], image[y])) return false;
        }
    }
    return true;
}

// Splits the moved vertices into two sides, if the rule's condition allows it: a moved neighbour y of x has
// to be on x's side, unless y's image is x or is adjacent to x too. Where that leaves a choice, the vertex
// that is nearer to u goes to the first side.
std::optional<Reflection> split_into_sides(const Graph& graph, const Vertices& image,
                                           const Vertices& from_u) {
    Reflection pairs;
    std::vector<bool> is_first(graph.order());
    const auto put_first = [&](int x) {
        is_first[x] = true;
        pairs.emplace_back(x, image[x]);
    };
    const int u = int(std::ranges::min_element(from_u) - from_u.begin());
    size_t next = 0;
    for (int seed : graph.ball({u}, graph.order())) {
        if (image[seed] != seed && !is_first[seed] && !is_first[image[seed]]) put_first(seed);
        for (; next < pairs.size(); ++next) {
            const int x = pairs[next].first;
            for (int y : graph.neighbours(x)) {
                if (is_first[y] || image[y] == x || adjacent(graph, x, image[y])) continue;
                if (is_first[image[y]]) return {};
                put_first(y);
            }
        }
    }
    return pairs;
}

}  // namespace

std::optional<Reflection> reflection_between(const Graph& graph, const Vertices& from_u,
                                             const Vertices& from_v, int64_t& work) {
    const auto image = Involution(graph, from_u, from_v, work).find();
    if (!image) return {};
    work += 20 * graph.size();
    if (!is_automorphism_of_order_two(graph, *image)) return {};
    return split_into_sides(graph, *image, from_u);
}
