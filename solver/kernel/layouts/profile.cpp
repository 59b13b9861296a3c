#include "layouts/profile.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

Profile::Profile(const Graph& graph, const Ends& ends, const Vertices& ordering)
    : graph_(graph),
      first_end_size_(int(ends.first.size())),
      ordering_(ordering),
      spans_(border_spans(graph, ends, ordering)),
      border_(border_sizes(spans_)),
      border_histogram_(graph.order() + 1),
      index_in_window_(graph.order(), -1) {
    add_to_histogram(0, graph.order());
}

// Also brings `width_` up to date.
void Profile::add_to_histogram(int begin, int end) {
    for (int i = begin; i < end; ++i) {
        ++border_histogram_[border_[i]];
        width_ = std::max(width_, border_[i]);
    }
    while (width_ > 0 && border_histogram_[width_] == 0) --width_;
}

void Profile::remove_from_histogram(int begin, int end) {
    for (int i = begin; i < end; ++i) --border_histogram_[border_[i]];
}

void Profile::require_stretch(int begin, int end) const {
    if (begin < 0 || begin >= end || end > graph_.order()) throw std::invalid_argument("no such stretch");
}

int Profile::width_between(int begin, int end) const {
    require_stretch(begin, end);
    return *std::max_element(border_.begin() + begin, border_.begin() + end);
}

int Profile::valley(int begin, int end) const {
    require_stretch(begin, end);
    const auto rank = [&](int position) {
        const int off_centre = std::abs(2 * position - begin - end);
        return Pair(border_[position], off_centre);
    };
    int best = begin;
    for (int position = begin; position < end; ++position) {
        if (rank(position) < rank(best)) best = position;
    }
    return best;
}

// Draws without replacement, so that one scan of the layout serves many calls.
int Profile::peak(uint64_t seed) {
    require_stretch(0, graph_.order());
    Random random(seed);
    while (true) {
        if (peaks_.empty()) {
            for (int position = 0; position < graph_.order(); ++position) {
                if (border_[position] == width_) peaks_.push_back(position);
            }
        }
        const int position = random.take_from(peaks_);
        if (border_[position] == width_) return position;
    }
}

// The sum is a polynomial in e^-steepness, evaluated by Horner's rule.
double Profile::bulk(double steepness) const {
    const double ratio = std::exp(-steepness);
    double sum = 0;
    for (int size = 0; size <= width_; ++size) sum = sum * ratio + border_histogram_[size];
    return sum;
}

Window Profile::window(int begin, int end) const {
    require_stretch(begin, end);
    if (begin < first_end_size_) throw std::invalid_argument("a window cannot hold the first end");
    const std::span<const int> stretch(&ordering_[begin], end - begin);
    Vertices vertices = earlier_vertices_done_in(begin, end);
    const int earlier_count = int(vertices.size());
    vertices.insert(vertices.end(), stretch.begin(), stretch.end());
    Ends ends;
    for (int i = 0; i < int(vertices.size()); ++i) {
        index_in_window_[vertices[i]] = i;
        if (i < earlier_count) ends.first.push_back(i);
        if (spans_[vertices[i]].done_at >= end) ends.last.push_back(i);
    }
    const Vertices endpoints = window_edges(stretch);
    for (int v : vertices) index_in_window_[v] = -1;
    const int passing = border_[end - 1] - int(ends.last.size());
    return {Graph(int(vertices.size()), endpoints, graph_.directed()), ends, vertices, begin, passing};
}

// The vertices before the stretch that become done in it. They are marked in `index_in_window_`.
Vertices Profile::earlier_vertices_done_in(int begin, int end) const {
    Vertices result;
    for (int position = begin; position < end; ++position) {
        for (int u : graph_.out_neighbours(ordering_[position])) {
            if (spans_[u].position >= begin || spans_[u].done_at >= end || index_in_window_[u] >= 0) continue;
            index_in_window_[u] = 0;
            result.push_back(u);
        }
    }
    return result;
}

// The edges between each vertex of the stretch and the earlier vertices of the window, in the window's
// numbers. Edges within the first end cannot affect a border, and are left out.
Vertices Profile::window_edges(std::span<const int> stretch) const {
    const Vertices& index = index_in_window_;
    const auto precedes = [&](int u, int v) { return index[u] >= 0 && index[u] < index[v]; };
    Vertices endpoints;
    for (int v : stretch) {
        for (int u : graph_.neighbours(v)) {
            if (precedes(u, v)) add_edge(endpoints, index[u], index[v]);
        }
        if (!graph_.directed()) continue;
        for (int u : graph_.out_neighbours(v)) {
            if (precedes(u, v)) add_edge(endpoints, index[v], index[u]);
        }
    }
    return endpoints;
}

void Profile::replace(const Window& window, const Vertices& ordering) {
    const std::vector<Span> window_spans = border_spans(window.graph, window.ends, ordering);
    const Vertices window_border = border_sizes(window_spans);
    const int earlier_count = int(window.ends.first.size());
    const int window_order = window.graph.order();
    const int offset = window.begin - earlier_count;  // from a position in the window to one in the layout
    const int end = offset + window_order;
    require_stretch(window.begin, end);
    graph_.require_vertices(window.vertices);

    remove_from_histogram(window.begin, end);
    for (int i = 0; i < window_order; ++i) {
        const int v = window.vertices[ordering[i]];
        const int done_at = window_spans[ordering[i]].done_at;
        // The last end is done beyond the window, and the first end is placed before it. Neither changes.
        if (done_at < window_order) spans_[v].done_at = offset + done_at;
        if (i < earlier_count) continue;
        spans_[v].position = offset + i;
        ordering_[offset + i] = v;
        border_[offset + i] = window.passing + window_border[i];
    }
    add_to_histogram(window.begin, end);
}
