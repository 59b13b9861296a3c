#include "graph/ends.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

std::vector<Span> border_spans(const Graph& graph, const Ends& ends, const Vertices& ordering) {
    graph.require_vertices(ordering);
    graph.require_vertices(ends.first);
    graph.require_vertices(ends.last);
    std::vector<Span> spans(graph.order(), {-1, -1});
    for (size_t i = 0; i < ordering.size(); ++i) spans[ordering[i]] = {int(i), int(i)};
    for (int v = 0; v < graph.order(); ++v) {
        if (spans[v].position < 0 || int(ordering.size()) != graph.order()) {
            throw std::invalid_argument("not an ordering of the vertices");
        }
        for (int u : graph.neighbours(v)) spans[v].done_at = std::max(spans[v].done_at, spans[u].position);
    }
    // The vertices of the first end share a bag, so none is done before all are placed.
    const int first_end_size = int(ends.first.size());
    for (int v : ends.first) {
        if (spans[v].position >= first_end_size) {
            throw std::invalid_argument("the ordering does not begin with its end");
        }
        spans[v].done_at = std::max(spans[v].done_at, first_end_size - 1);
    }
    for (int v : ends.last) spans[v].done_at = graph.order();
    return spans;
}

Vertices border_sizes(const std::vector<Span>& spans) {
    // Note the change at each position, and then add the changes up.
    Vertices sizes(spans.size() + 1);
    for (const Span& span : spans) {
        ++sizes[span.position];
        --sizes[span.done_at];
    }
    sizes.pop_back();
    std::partial_sum(sizes.begin(), sizes.end(), sizes.begin());
    return sizes;
}

Vertices mirrored_layout(const Graph& graph, const Ends& ends, Vertices ordering) {
    const std::vector<Span> spans = border_spans(graph, ends, ordering);
    // A counting sort puts the vertices that are done last first. Ties come in reverse order of position.
    const auto bucket = [&](int v) { return graph.order() - spans[v].done_at; };
    Vertices bucket_end(graph.order() + 2);
    for (int v : ordering) ++bucket_end[bucket(v)];
    std::partial_sum(bucket_end.begin(), bucket_end.end(), bucket_end.begin());
    Vertices result(graph.order());
    for (int v : ordering) result[--bucket_end[bucket(v)]] = v;
    return result;
}
