#include "minors/coordinates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/min_heap.hpp"
#include "graph/random.hpp"

// In a round of reweighting, a vertex that lies on all shortest paths gains this multiple of its weight.
static constexpr double MAX_WEIGHT_GAIN = 2;
// Smoothing holds one in this many vertices fixed at each side, as its boundary condition.
static constexpr size_t VERTICES_PER_FIXED_VERTEX = 10;
// Smoothing has converged when the squared norm of the residual is this small.
static constexpr double SMOOTHING_TOLERANCE = 1e-9;

namespace {

// A number for each vertex.
using Values = std::vector<double>;

struct ShortestPaths {
    Values distance;
    Vertices parent;
    Vertices nearest_first;
};

// Dijkstra's algorithm. The length of an edge is the mean weight of its two vertices.
ShortestPaths shortest_paths(const Graph& graph, const Values& weight, int source) {
    ShortestPaths paths{Values(graph.order(), INFINITY), Vertices(graph.order(), source), {}};
    MinHeap<std::pair<double, int>> queue;
    paths.distance[source] = 0;
    queue.emplace(0, source);
    while (!queue.empty()) {
        const auto [distance, v] = queue.top();
        queue.pop();
        if (distance > paths.distance[v]) continue;
        paths.nearest_first.push_back(v);
        for (int u : graph.neighbours(v)) {
            const double through_v = distance + (weight[u] + weight[v]) / 2;
            if (through_v < paths.distance[u]) {
                paths.distance[u] = through_v;
                paths.parent[u] = v;
                queue.emplace(through_v, u);
            }
        }
    }
    return paths;
}

// Iterated reweighting. Each round raises the weights where the shortest paths from a random vertex are
// congested. So a highway stops being a short cut, and a region behind a few bridges moves far away.
Values congestion_weights(const Graph& graph, int rounds, Random& random) {
    Values weight(graph.order(), 1);
    for (int round = 0; round < rounds; ++round) {
        const ShortestPaths paths = shortest_paths(graph, weight, random.below(graph.order()));
        Vertices paths_through(graph.order(), 1);
        for (int i = graph.order() - 1; i > 0; --i) {
            const int v = paths.nearest_first.at(i);
            paths_through[paths.parent[v]] += paths_through[v];
            weight[v] *= 1 + MAX_WEIGHT_GAIN * std::sqrt(double(paths_through[v]) / graph.order());
        }
    }
    return weight;
}

// The vertices whose values are not among the lowest or the highest.
Vertices interior_vertices(const Values& value) {
    Values sorted = value;
    std::ranges::sort(sorted);
    const size_t fixed_per_side = sorted.size() / VERTICES_PER_FIXED_VERTEX;
    const double low = sorted[fixed_per_side];
    const double high = sorted[sorted.size() - 1 - fixed_per_side];
    Vertices interior;
    for (int v = 0; v < int(value.size()); ++v) {
        if (low < value[v] && value[v] < high) interior.push_back(v);
    }
    return interior;
}

// The entry at v of the graph's Laplacian matrix times `value`.
double laplacian(const Graph& graph, const Values& value, int v) {
    double sum = 0;
    for (int u : graph.neighbours(v)) sum += value[v] - value[u];
    return sum;
}

// Takes steps of the conjugate gradient method towards a function that is harmonic in the interior. That
// undoes the folds which a few long edges put into the distances.
void smooth(const Graph& graph, Values& value, int steps) {
    const Vertices interior = interior_vertices(value);
    Values residual(value.size());
    Values direction(value.size());
    Values laplacian_of_direction(value.size());
    double error = 0;
    for (int v : interior) {
        residual[v] = -laplacian(graph, value, v);
        direction[v] = residual[v];
        error += residual[v] * residual[v];
    }
    for (int step = 0; step < steps && error > SMOOTHING_TOLERANCE; ++step) {
        double curvature = 0;
        for (int v : interior) {
            laplacian_of_direction[v] = laplacian(graph, direction, v);
            curvature += direction[v] * laplacian_of_direction[v];
        }
        const double step_length = error / curvature;
        double next_error = 0;
        for (int v : interior) {
            value[v] += step_length * direction[v];
            residual[v] -= step_length * laplacian_of_direction[v];
            next_error += residual[v] * residual[v];
        }
        for (int v : interior) direction[v] = residual[v] + next_error / error * direction[v];
        error = next_error;
    }
}

// Two vertices that are far apart, and the distances from each.
struct Diagonal {
    int start;
    int end;
    Values from_start;
    Values from_end;

    // It is negative in the half nearer to the start, and positive in the other.
    double offset(int v) const { return from_start[v] - from_end[v]; }
};

// The double sweep heuristic: the farthest of `candidates` from the first one, and the farthest from that.
Diagonal find_diagonal(const Graph& graph, const Values& weight, const Vertices& candidates) {
    const auto distances = [&](int source) { return shortest_paths(graph, weight, source).distance; };
    const auto farthest = [&](const Values& distance) {
        return std::ranges::max(candidates, {}, [&](int v) { return distance[v]; });
    };
    Diagonal diagonal;
    diagonal.start = farthest(distances(candidates.at(0)));
    diagonal.from_start = distances(diagonal.start);
    diagonal.end = farthest(diagonal.from_start);
    diagonal.from_end = distances(diagonal.end);
    return diagonal;
}

// Whether v lies on the line that is halfway between the two ends of `diagonal`.
bool is_halfway(const Graph& graph, const Diagonal& diagonal, int v) {
    const auto nearer_to_start = [&](int u) { return diagonal.from_start[u] < diagonal.from_end[u]; };
    return !nearer_to_start(v) && std::ranges::any_of(graph.neighbours(v), nearer_to_start);
}

}  // namespace

Coordinates landmark_coordinates(const Graph& graph, int reweighting_rounds, double angle,
                                 int smoothing_steps, uint64_t seed) {
    Random random(seed);
    const Values weight = congestion_weights(graph, reweighting_rounds, random);
    Vertices candidates(graph.order());
    std::iota(candidates.begin(), candidates.end(), 0);
    random.shuffle(candidates);
    const Diagonal first = find_diagonal(graph, weight, candidates);
    std::erase_if(candidates, [&](int v) { return !is_halfway(graph, first, v); });
    if (candidates.empty()) candidates.push_back(first.start);
    const Diagonal second = find_diagonal(graph, weight, candidates);

    // On a square grid centred at the origin, the two offsets are 2(y + x) and 2(y - x).
    Coordinates result;
    for (int v = 0; v < graph.order(); ++v) {
        const double x = (first.offset(v) - second.offset(v)) / 4;
        const double y = (first.offset(v) + second.offset(v)) / 4;
        result.on_axis[0].push_back(x * std::cos(angle) - y * std::sin(angle));
        result.on_axis[1].push_back(x * std::sin(angle) + y * std::cos(angle));
    }
    for (Values& coordinate : result.on_axis) smooth(graph, coordinate, smoothing_steps);
    const double half_side = second.from_start[second.end] / 4;
    const double centre = first.offset(second.start) / 4;
    result.square = {centre - half_side, centre - half_side, centre + half_side, centre + half_side};
    result.work = (30 * (7 + reweighting_rounds) + 3 * smoothing_steps) * (graph.order() + graph.size());
    return result;
}
