// Finds grid minors in a connected graph that is nearly planar, such as a mesh or a road network.
//
// A chart gives the vertices plane coordinates (see coordinates.hpp). In a rectangle of the chart, one
// maximum flow finds disjoint paths across, the rows, and another finds disjoint paths down, the columns. In
// a planar drawing, every row would meet every column. Nothing here relies on that: lines that miss each
// other, at a bridge or at a fold of the coordinates, are dropped (see crossing.hpp).
#pragma once

#include "minors/coordinates.hpp"
#include "minors/crossing.hpp"

class Chart {
public:
    // The arguments are those of `landmark_coordinates`.
    Chart(const Graph& graph, int reweighting_rounds, double angle, int smoothing_steps, uint64_t seed);

    // A first rectangle to try: the square between two opposite corners.
    Rectangle start() const { return coordinates_.square; }
    // Rows and columns for the rule `grid`. Each kind is sorted from one side of the rectangle to the other.
    GridLines grid(const Rectangle& rectangle);

    int64_t work() const { return work_; }

private:
    std::vector<Vertices> paths_across(const Rectangle& rectangle, int axis);

    const Graph& graph_;
    const Coordinates coordinates_;
    int64_t work_;
};
