#include "minors/chart.hpp"

#include <algorithm>

#include "graph/flow.hpp"

// More work than any flow needs, with room left to add to it.
static constexpr int64_t UNLIMITED_WORK = INT64_MAX / 2;

Chart::Chart(const Graph& graph, int reweighting_rounds, double angle, int smoothing_steps, uint64_t seed)
    : graph_(graph),
      coordinates_(landmark_coordinates(graph, reweighting_rounds, angle, smoothing_steps, seed)),
      work_(coordinates_.work) {}

static double lower_side(const Rectangle& rectangle, int axis) { return rectangle[axis]; }
static double upper_side(const Rectangle& rectangle, int axis) { return rectangle[2 + axis]; }

// A largest set of disjoint paths through the rectangle, in the direction of `axis`.
std::vector<Vertices> Chart::paths_across(const Rectangle& rectangle, int axis) {
    const int other_axis = 1 - axis;
    const std::vector<double>& along = coordinates_.on_axis[axis];
    const std::vector<double>& sideways = coordinates_.on_axis[other_axis];
    enum Zone { BEFORE, INSIDE, BEYOND };
    const auto zone_of = [&](int v) {
        if (along[v] <= lower_side(rectangle, axis)) return BEFORE;
        return along[v] >= upper_side(rectangle, axis) ? BEYOND : INSIDE;
    };

    // The paths may use the inside of the rectangle, and they end at the vertices just before and beyond it.
    Vertices usable;
    Ends ends;
    for (int v = 0; v < graph_.order(); ++v) {
        if (sideways[v] < lower_side(rectangle, other_axis)) continue;
        if (sideways[v] > upper_side(rectangle, other_axis)) continue;
        const Zone zone = zone_of(v);
        if (zone != INSIDE) {
            if (std::ranges::all_of(graph_.neighbours(v), [&](int u) { return zone_of(u) == zone; }))
                continue;
            Vertices& end = zone == BEFORE ? ends.first : ends.last;
            end.push_back(int(usable.size()));
        }
        usable.push_back(v);
    }
    const Graph subgraph = graph_.induced(usable);
    Flow flow(subgraph, ends);
    flow.run(UNLIMITED_WORK);
    work_ += flow.work() + 10 * graph_.order() + 30 * subgraph.size();

    std::vector<Vertices> paths = flow.paths();
    for (Vertices& path : paths) {
        for (int& v : path) v = usable[v];
    }
    const auto sideways_place = [&](const Vertices& path) {
        return sideways[path.front()] + sideways[path.back()];
    };
    std::ranges::stable_sort(paths, {}, sideways_place);
    return paths;
}

// Adds each other vertex to the nearest of the sets, by a breadth-first search from all of them at once.
static void grow_to_cover(const Graph& graph, std::vector<Vertices>& sets) {
    Vertices owner(graph.order(), -1);
    Vertices queue;
    for (size_t i = 0; i < sets.size(); ++i) {
        for (int v : sets[i]) {
            owner[v] = int(i);
            queue.push_back(v);
        }
    }
    for (size_t i = 0; i < queue.size(); ++i) {
        const int v = queue[i];
        for (int u : graph.neighbours(v)) {
            if (owner[u] >= 0) continue;
            owner[u] = owner[v];
            sets[owner[v]].push_back(u);
            queue.push_back(u);
        }
    }
}

// The side of the largest square grid among the lines.
static size_t grid_size(const GridLines& lines) { return std::min(lines[0].size(), lines[1].size()); }

GridLines Chart::grid(const Rectangle& rectangle) {
    GridLines lines{paths_across(rectangle, 0), paths_across(rectangle, 1)};
    if (grid_size(lines) == 0) return lines;
    GridLines crossing = crossing_lines(graph_, lines);
    if (grid_size(crossing) == grid_size(lines)) return crossing;
    // Most paths that pass each other without meeting do meet once they have grown into wide bands.
    for (std::vector<Vertices>& of_one_kind : lines) grow_to_cover(graph_, of_one_kind);
    work_ += 60 * graph_.order() + 10 * graph_.size();
    return crossing_lines(graph_, lines);
}
