// Move generation for exact search.
//
// The move of a vertex introduces what the prefix lacks of it and its neighbours (see prefix.hpp). The search
// need not try them all, for two reasons that the rule `exhaustion` proves in docs/certificates.md:
//
// - A move is free if at least as many vertices share its result as it introduces. All of those become done,
//   so the border does not grow, and no other move has to be tried.
// - Otherwise it is enough to try the moves whose results are minimal under inclusion, each result once.
#pragma once

#include "graph/prefix.hpp"

struct Move {
    int vertex;
    int cost;         // how many vertices it introduces
    uint64_t result;  // the hash of the set that it leads to
};

class MoveFinder {
public:
    // With `reach` 0, all vertices are considered. Otherwise only about that many near the border are, and a
    // few near the graph's tips. The time then does not depend on the graph's order, but moves are missed.
    MoveFinder(const Graph& graph, const Prefix& prefix, int reach);

    // Looks at the moves that introduce at most `max_cost` vertices, and returns the vertex of a free one.
    // If there is none, it returns -1 and leaves the minimal ones in `moves`, cheapest first.
    int find(int max_cost, std::vector<Move>& moves);

    void set_reach(int reach) { reach_ = reach; }
    int64_t work() const { return work_; }

private:
    struct Candidate {
        Move move;
        int start;      // where the vertices that it introduces begin in `introduced_`
        int next_kept;  // the next kept candidate that introduces the same vertex first, or -1
    };

    // Whether the move of v costs from 1 to `max_cost`. The unsigned comparison tests both bounds at once.
    bool is_allowed(int v, int max_cost) const {
        return unsigned(prefix_.missing(v) - 1) < unsigned(max_cost);
    }

    void add_candidate(int v);
    void collect_nearby_vertices();
    void collect_missing_neighbours(int v);
    void collect(int v);
    int free_move() const;
    void keep_minimal_moves(std::vector<Move>& moves);
    bool contains_kept_move(const Candidate& candidate);
    std::span<const int> introduced_by(const Candidate& candidate) const {
        return {introduced_.data() + candidate.start, size_t(candidate.move.cost)};
    }

    const Graph& graph_;
    const Prefix& prefix_;
    int reach_;
    std::vector<Candidate> candidates_;
    Vertices introduced_;  // the vertices that each candidate introduces, one list after another
    Vertices first_kept_;  // for each vertex, the head of a list that `next_kept` links, or -1
    // A vertex is marked if its entry equals `stamp_`, so raising the stamp clears all marks.
    std::vector<uint64_t> mark_;
    uint64_t stamp_ = 0;
    int64_t work_ = 0;

    // These are used only with a positive reach.
    Vertices nearby_;
    Vertices scan_start_;  // where in each vertex's list of neighbours the last scan found a missing one
    std::vector<Vertices> tip_balls_;
};
