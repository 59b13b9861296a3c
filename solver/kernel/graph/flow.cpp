#include "graph/flow.hpp"

#include <algorithm>
#include <stdexcept>

#include "graph/splitting.hpp"

Flow::Flow(const Graph& graph, const Ends& ends)
    : graph_(graph), ends_(ends), previous_(graph.order(), UNUSED), next_(graph.order(), UNUSED) {
    graph.require_vertices(ends.first);
    graph.require_vertices(ends.last);
}

Outcome Flow::run(int64_t work) {
    const int64_t work_limit = work_ + work;
    while (outcome_ == Outcome::RUNNING && work_ < work_limit) {
        label_distances();
        Vertices open_sources;
        for (int v : ends_.first) {
            if (previous_[v] == UNUSED && distance_[entry_of(v)] < UNLABELLED) open_sources.push_back(v);
        }
        if (open_sources.empty()) {
            outcome_ = Outcome::FOUND;
            break;
        }
        // No path may pass through a source.
        for (int v : ends_.first) distance_[entry_of(v)] = UNLABELLED;
        for (int v : open_sources) {
            if (find_augmenting_path(v)) augment();
        }
    }
    return outcome_;
}

// A breadth-first search from the sinks, against the arcs of the residual network.
void Flow::label_distances() {
    distance_.assign(2 * graph_.order(), UNLABELLED);
    queue_.clear();
    const auto label_exit = [&](int v, int distance) {
        if (distance_[exit_of(v)] < UNLABELLED) return;
        distance_[exit_of(v)] = distance;
        queue_.push_back(v);
    };
    for (int v : ends_.last) label_exit(v, 0);
    for (size_t i = 0; i < queue_.size(); ++i) {
        const int exited = queue_[i];
        const int distance = distance_[exit_of(exited)] + 1;
        const int entered = next_[exited] == UNUSED ? exited : next_[exited];
        if (entered == TERMINAL) continue;
        distance_[entry_of(entered)] = distance;
        if (previous_[entered] != UNUSED) label_exit(entered, distance);
        for (int u : graph_.out_neighbours(entered)) label_exit(u, distance);
        work_ += 6 + graph_.degree(entered);
    }
    work_ += graph_.order() / 2 + 100;
}

// A depth-first search from `source` to a sink, which leaves the path in `hops_`. Each entry that it tries
// loses its label, so that no later search of this phase tries it again.
bool Flow::find_augmenting_path(int source) {
    hops_.assign(1, {source, source});
    while (!hops_.empty() && distance_[exit_of(hops_.back().exited)] > 0) {
        const int v = hops_.back().exited;
        const int next = nearest_entry(v);
        work_ += 6 + graph_.degree(v);
        if (next < 0) {
            hops_.pop_back();
        } else {
            distance_[entry_of(next)] = UNLABELLED;
            hops_.push_back({next, exit_after(next)});
        }
    }
    return !hops_.empty();
}

// Of the labelled entries that the exit of v leads to, the vertex of the one nearest to a sink, or -1.
int Flow::nearest_entry(int v) const {
    int nearest = -1;
    int least_distance = UNLABELLED;
    const auto consider = [&](int u) {
        if (distance_[entry_of(u)] >= least_distance) return;
        nearest = u;
        least_distance = distance_[entry_of(u)];
    };
    if (previous_[v] != UNUSED) consider(v);
    for (int u : graph_.neighbours(v)) consider(u);
    return nearest;
}

// Sends one more unit of flow along `hops_`.
void Flow::augment() {
    int from = TERMINAL;
    for (const auto [entered, exited] : hops_) {
        if (entered == from) {
            // Going from a vertex's exit back to its entry cancels the flow through it.
            previous_[entered] = UNUSED;
            next_[entered] = UNUSED;
        } else {
            previous_[entered] = from;
            if (from != TERMINAL) next_[from] = entered;
        }
        from = exited;
    }
    next_[from] = TERMINAL;
}

std::vector<Vertices> Flow::paths() const {
    std::vector<Vertices> result;
    for (int source : ends_.first) {
        if (previous_[source] != TERMINAL) continue;
        Vertices& path = result.emplace_back();
        for (int v = source; v != TERMINAL; v = next_[v]) path.push_back(v);
    }
    return result;
}

// The minimum cuts are the sets of nodes that hold the sources and no sink, and that no residual arc leaves
// (Picard and Queyranne, 1980). So adding one vertex at a time, with all that it reaches, gives a chain of
// them.
Vertices Flow::through_minimum_cuts(const Vertices& ordering) const {
    if (outcome_ != Outcome::FOUND) throw std::logic_error("the flow is not maximum yet");
    const std::vector<Span> spans = border_spans(graph_, ends_, ordering);
    Vertices result;
    std::vector<char> placed(graph_.order());
    const auto place = [&](int v) {
        if (placed[v]) return;
        placed[v] = true;
        result.push_back(v);
    };
    // Places all that the vertices from result[begin] on reach, and sorts that stretch as in `ordering`.
    const auto place_closure = [&](size_t begin) {
        for (size_t i = begin; i < result.size(); ++i) {
            const int exited = exit_after(result[i]);
            if (exited == TERMINAL) continue;
            place(exited);
            for (int u : graph_.neighbours(exited)) place(u);
        }
        std::ranges::sort(result.begin() + begin, result.end(), {}, [&](int v) { return spans[v].position; });
    };
    for (int v : ends_.first) place(v);
    place_closure(0);
    for (int v : ordering) {
        const bool reaches_sink = distance_[entry_of(v)] < UNLABELLED;
        if (placed[v] || reaches_sink) continue;
        place(v);
        place_closure(result.size() - 1);
    }
    for (int v : ordering) place(v);
    return result;
}
