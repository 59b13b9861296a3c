// A layout together with the size of its border after each position, for large-neighbourhood search.
//
// That search cuts a window out of the layout, lays it out again as a small problem of its own, and puts it
// back. Both steps take time in proportion to the window, whatever the order of the graph.
#pragma once

#include "graph/ends.hpp"
#include "graph/random.hpp"

// A stretch of a layout as a graph with fixed ends. Its first end is the earlier vertices that become done in
// the stretch. The stretch's own vertices follow, so the ordering 0, 1, 2, ... is the present layout.
struct Window {
    Graph graph;
    Ends ends;
    Vertices vertices;  // the number of each vertex in the whole graph
    int begin;          // the position of the stretch in the whole layout
    int passing;        // how many vertices are in the border throughout; the window leaves them out
};

// A stretch is always given as the positions from `begin` to `end - 1`.
class Profile {
public:
    Profile(const Graph& graph, const Ends& ends, const Vertices& ordering);

    int order() const { return graph_.order(); }
    int width() const { return width_; }
    const Vertices& ordering() const { return ordering_; }
    // The size of the largest border in a stretch.
    int width_between(int begin, int end) const;
    // The position with the smallest border in a stretch. Ties go to the one nearest to the middle.
    int valley(int begin, int end) const;
    // A random position at which the border is largest.
    int peak(uint64_t seed);
    // A smooth count of the peaks: the sum over all positions of e^(steepness * (border - width)).
    double bulk(double steepness) const;

    Window window(int begin, int end) const;
    // Replaces a window of the present layout by `ordering`, a layout of the window's graph.
    void replace(const Window& window, const Vertices& ordering);

private:
    void require_stretch(int begin, int end) const;
    void add_to_histogram(int begin, int end);
    void remove_from_histogram(int begin, int end);
    Vertices earlier_vertices_done_in(int begin, int end) const;
    Vertices window_edges(std::span<const int> stretch) const;

    const Graph& graph_;
    const int first_end_size_;
    Vertices ordering_;
    std::vector<Span> spans_;    // of each vertex
    Vertices border_;            // its size after each position
    Vertices border_histogram_;  // how many positions have each size of border
    Vertices peaks_;             // positions that were widest when they were listed, and are not yet drawn
    // Scratch space of `window`: each vertex's number in the window. Between calls, all entries are -1.
    mutable Vertices index_in_window_;
    int width_ = 0;
};
