#include "exact/orbits.hpp"

#include <algorithm>
#include <numeric>

// The time for one set grows with the product of these two limits. The first is on the subgroup that is tried
// in full, and the second on the choices at the upper levels for which it is tried.
static constexpr uint64_t MAX_SUBGROUP_ORDER = 128;
static constexpr int MAX_LEAVES = 24;

Orbits::Orbits(const Graph& graph, const Group& group)
    : graph_(graph),
      group_(group),
      subgroup_order_(group.order()),
      colours_(graph.order()),
      is_member_(graph.order()) {
    while (subgroup_order_ > MAX_SUBGROUP_ORDER) {
        subgroup_order_ = group.levels()[upper_levels_].place_value;
        ++upper_levels_;
    }
    image_keys_.resize(graph.order() * subgroup_order_);
    image_hashes_.resize(subgroup_order_);
    // The elements of the subgroup have the lowest codes.
    for (size_t element = 0; element < subgroup_order_; ++element) {
        const Permutation image = group.permutation(element);
        for (int v = 0; v < graph.order(); ++v) {
            image_keys_[v * subgroup_order_ + element] = scramble(image.at(v));
        }
    }
    vertex_at_.assign(upper_levels_ + 1, Vertices(graph.order()));
    std::iota(vertex_at_[0].begin(), vertex_at_[0].end(), 0);
}

Orbits::CanonicalImage Orbits::canonical_image(const Prefix& prefix) {
    // Hash the set or its complement, whichever is smaller. Mixing in the size tells the two apart.
    const bool is_small = 2 * prefix.size() <= graph_.order();
    for (int v = 0; v < graph_.order(); ++v) is_member_[v] = prefix.contains(v) == is_small;
    if (upper_levels_ > 0) colour_vertices(prefix);
    best_ = {UINT64_MAX, 0};
    leaves_tried_ = 0;
    search_level(0, 0);
    return {best_.hash ^ scramble(~uint64_t(prefix.size())), best_.element};
}

// Colours each vertex by its place in relation to the set, with one round of colour refinement.
void Orbits::colour_vertices(const Prefix& prefix) {
    const auto initial_colour = [&](int v) { return scramble(2 * prefix.missing(v) + prefix.contains(v)); };
    for (int v = 0; v < graph_.order(); ++v) colours_[v] = initial_colour(v);
    for (int v = 0; v < graph_.order(); ++v) {
        if (!is_member_[v]) continue;
        const uint64_t contribution = scramble(initial_colour(v));
        for (int u : graph_.neighbours(v)) colours_[u] += contribution;
        work_ += graph_.degree(v);
    }
    // Done vertices are few, so they cause few ties. The top bit gives them the least colours.
    for (int v = 0; v < graph_.order(); ++v) {
        const uint64_t not_done = prefix.missing(v) > 0;
        colours_[v] = (not_done << 63) | (colours_[v] >> 1);
    }
    work_ += 5 * graph_.order();
}

// Tries each way to bring a vertex of least colour to the base point of this level. `element` is the code of
// the choices at the earlier levels.
void Orbits::search_level(size_t depth, uint64_t element) {
    if (depth == upper_levels_) {
        try_subgroup(element);
        return;
    }
    const Group::Level& level = group_.levels()[depth];
    const Vertices& vertex_at = vertex_at_[depth];
    uint64_t least_colour = UINT64_MAX;
    for (int point : level.orbit) least_colour = std::min(least_colour, colours_[vertex_at[point]]);
    for (size_t i = 0; i < level.orbit.size() && leaves_tried_ < MAX_LEAVES; ++i) {
        if (colours_[vertex_at[level.orbit[i]]] != least_colour) continue;
        for (int point = 0; point < graph_.order(); ++point) {
            vertex_at_[depth + 1][point] = vertex_at[level.from_base[i][point]];
        }
        work_ += 2 * graph_.order();
        search_level(depth + 1, element + i * level.place_value);
    }
}

// Hashes the images under all elements of the subgroup at once, in a loop that the compiler can vectorise.
void Orbits::try_subgroup(uint64_t element) {
    ++leaves_tried_;
    const size_t count = subgroup_order_;
    uint64_t* __restrict hashes = image_hashes_.data();
    std::fill_n(hashes, count, 0);
    for (int point = 0; point < graph_.order(); ++point) {
        if (!is_member_[vertex_at_.back()[point]]) continue;
        const uint64_t* __restrict keys = &image_keys_[point * count];
        for (size_t i = 0; i < count; ++i) hashes[i] ^= keys[i];
        work_ += 5 + count / 4;
    }
    const size_t least = std::min_element(hashes, hashes + count) - hashes;
    if (hashes[least] < best_.hash) best_ = {hashes[least], element + least};
    work_ += 2 * graph_.order() + count;
}
