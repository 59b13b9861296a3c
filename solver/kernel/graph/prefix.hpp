// A prefix of a layout that grows and shrinks like a stack, with its border kept up to date.
//
// To introduce a vertex is to append it. The move of v introduces all that is missing of v and its
// neighbours, after which v is done. A unit move introduces just one vertex, so it never widens the border.
//
// Each vertex has a counter of what it still misses. So introducing or removing a vertex takes time in
// proportion to its degree, whatever the order of the graph.
#pragma once

#include <climits>

#include "graph/ends.hpp"
#include "graph/random.hpp"

class Prefix {
public:
    // The prefix starts empty: the caller introduces the first end. Vertices of the last end are never done.
    Prefix(const Graph& graph, const Ends& ends)
        : graph_(graph),
          unfinished_(graph.order() - int(ends.last.size())),
          missing_(graph.order()),
          position_(graph.order(), OUTSIDE),
          index_in_border_(graph.order()),
          keys_(graph.order()),
          bitset_((graph.order() + 7) / 8) {
        for (int v = 0; v < graph.order(); ++v) {
            keys_[v] = scramble(v);
            missing_[v] = graph.degree(v) + 1;
            if (missing_[v] == 1) unit_moves_.push_back(v);
        }
        graph.require_vertices(ends.first);
        graph.require_vertices(ends.last);
        for (int v : ends.last) missing_[v] += NEVER_DONE;
    }

    // How many vertices are not yet done, apart from those of the last end.
    int unfinished() const { return unfinished_; }
    int size() const { return int(trail_.size()); }
    // The vertices in the order of their introduction.
    const Vertices& trail() const { return trail_; }
    const Vertices& border() const { return border_; }
    // The index of v in the trail. For a vertex outside the prefix, it is larger than any index.
    int position(int v) const { return position_[v]; }
    bool contains(int v) const { return position_[v] != OUTSIDE; }
    // How many vertices the move of v would introduce. It is zero when v is done.
    int missing(int v) const { return missing_[v]; }
    // Zobrist hashing: the hash of a set is the exclusive or of the keys of its vertices.
    uint64_t key(int v) const { return keys_[v]; }
    uint64_t hash() const { return hash_; }
    // The set with one bit for each vertex, which is how an exhaustion proof lists it.
    const std::vector<uint8_t>& bitset() const { return bitset_; }

    // The trail, followed by all other vertices.
    Vertices completed() const {
        Vertices ordering = trail_;
        for (int v = 0; v < graph_.order(); ++v) {
            if (!contains(v)) ordering.push_back(v);
        }
        return ordering;
    }

    void introduce(int v) {
        position_[v] = size();
        trail_.push_back(v);
        toggle(v);
        enter_border(v);
        decrease_missing(v);
        for (int u : graph_.out_neighbours(v)) decrease_missing(u);
    }

    void move(int v) {
        if (!contains(v)) introduce(v);
        for (int u : graph_.neighbours(v)) {
            if (!contains(u)) introduce(u);
        }
    }

    // Backtracks to the first `new_size` vertices. This forgets the pending unit moves.
    void truncate(int new_size) {
        unit_moves_.clear();
        while (size() > new_size) {
            const int v = trail_.back();
            for (int u : graph_.out_neighbours(v)) increase_missing(u);
            increase_missing(v);
            leave_border(v);
            toggle(v);
            trail_.pop_back();
            position_[v] = OUTSIDE;
        }
    }

    // Finds the unit moves at the border again, after `truncate` has forgotten them.
    void rescan_unit_moves() {
        for (int v : border_) {
            unit_moves_.push_back(v);
            for (int u : graph_.out_neighbours(v)) unit_moves_.push_back(u);
        }
    }

    // The vertex of a pending unit move, or -1.
    int any_unit_move() {
        while (!unit_moves_.empty() && missing_[unit_moves_.back()] != 1) unit_moves_.pop_back();
        return unit_moves_.empty() ? -1 : unit_moves_.back();
    }

    // The lowest such vertex, or -1. It is slower to find, but it is the one that the checker tries first.
    int lowest_unit_move() {
        int lowest = any_unit_move();
        for (int v : unit_moves_) {
            if (v < lowest && missing_[v] == 1) lowest = v;
        }
        return lowest;
    }

private:
    // The position of a vertex that is not in the prefix.
    static constexpr int OUTSIDE = INT_MAX;
    // Added to a counter so that it never runs down.
    static constexpr int NEVER_DONE = INT_MAX / 2;

    void toggle(int v) {
        hash_ ^= keys_[v];
        bitset_[v >> 3] ^= uint8_t(1 << (v & 7));
    }

    void decrease_missing(int v) {
        const int missing = --missing_[v];
        if (missing > 1) return;
        if (missing == 0) {
            leave_border(v);
            --unfinished_;
        } else {
            unit_moves_.push_back(v);
        }
    }

    void increase_missing(int v) {
        const bool was_done = missing_[v] == 0;
        ++missing_[v];
        if (was_done) {
            enter_border(v);
            ++unfinished_;
        }
    }

    void enter_border(int v) {
        index_in_border_[v] = int(border_.size());
        border_.push_back(v);
    }

    // The last vertex of the list fills the gap.
    void leave_border(int v) {
        const int gap = index_in_border_[v];
        const int last = border_.back();
        border_[gap] = last;
        index_in_border_[last] = gap;
        border_.pop_back();
    }

    const Graph& graph_;
    int unfinished_;
    Vertices missing_;
    Vertices position_;
    Vertices trail_;
    Vertices border_;
    Vertices index_in_border_;
    Vertices unit_moves_;  // candidates only: an entry counts while its vertex misses exactly one
    std::vector<uint64_t> keys_;
    std::vector<uint8_t> bitset_;
    uint64_t hash_ = 0;
};
