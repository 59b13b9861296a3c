// Plane coordinates for a connected graph that is nearly planar, from its distances to four landmarks.
//
// Four vertices that lie far apart serve as the corners of a square. The difference of a vertex's distances
// to two opposite corners is its place along that diagonal. On a square grid this recovers the rows and
// columns exactly. Other graphs have short cuts and long edges, which distort the distances, and two optional
// steps reduce that: iterated reweighting of the edges before, and harmonic smoothing afterwards.
#pragma once

#include <array>

#include "graph/graph.hpp"

// The least x, the least y, the greatest x and the greatest y.
using Rectangle = std::array<double, 4>;

struct Coordinates {
    std::array<std::vector<double>, 2> on_axis;  // the x and the y of each vertex
    Rectangle square;                            // between two opposite corners, before any rotation
    int64_t work = 0;
};

// The coordinates are rotated by `angle`, in radians. With no rounds, no angle and no steps, they are exact
// on a square grid.
Coordinates landmark_coordinates(const Graph& graph, int reweighting_rounds, double angle,
                                 int smoothing_steps, uint64_t seed);
