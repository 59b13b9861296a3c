// Layouts with fixed ends, and their borders.
//
// A stretch of a layout can be laid out again as a graph of its own, provided that it still fits between what
// comes before and after it. `Ends` states that condition. In terms of a path decomposition, it prescribes
// some vertices of the first bag and some of the last.
#pragma once

#include "graph/graph.hpp"

// Two disjoint lists of vertices. For the layout of a whole graph, both are empty.
struct Ends {
    Vertices first;  // the ordering must begin with these
    Vertices last;   // these stay in the border to the end

    Ends mirrored() const { return {last, first}; }
};

// A vertex is in the border after each of the positions from `position` to `done_at - 1`.
struct Span {
    int position;  // its own place in the ordering
    int done_at;   // the order of the graph, for a vertex of the last end
};

// The span of each vertex. Throws unless `ordering` lists each vertex once and begins with the first end.
std::vector<Span> border_spans(const Graph& graph, const Ends& ends, const Vertices& ordering);

// The size of the border after each position.
Vertices border_sizes(const std::vector<Span>& spans);

// Reads the path decomposition of `ordering` backwards. The result is an ordering of the reversed graph that
// fits the mirrored ends.
Vertices mirrored_layout(const Graph& graph, const Ends& ends, Vertices ordering);
