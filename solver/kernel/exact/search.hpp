// Exact search: finds a layout of width at most k, or proves that there is none.
//
// It is a depth-first search over prefixes, which remembers the sets that it has refuted. A step is a move
// (see moves.hpp). Free moves are made at once, and where there is none the search branches.
//
// The main pruning rule is commitment, from Tamaki's algorithm for directed pathwidth (2011). Let a set S
// grow to a set T, such that no set between them has a smaller border than T. If S can be completed to a
// layout then so can T, so the other moves from S need not be tried. This search tests for commitments at any
// distance: whenever the border is no larger than at an open branch point, it computes a minimum cut between
// the two sets and commits to that cut. So the borders of the open branch points grow strictly.
//
// The refuted sets are logged, and make up the proof (see refutation.hpp).
#pragma once

#include <memory>
#include <optional>

#include "exact/moves.hpp"
#include "exact/orbits.hpp"
#include "exact/refutation.hpp"
#include "graph/linkage.hpp"
#include "graph/outcome.hpp"
#include "graph/table.hpp"

class Search {
public:
    // A positive `reach` (see MoveFinder) makes the search a heuristic for huge graphs. Neither that nor a
    // search with `ends` logs a proof. One that does may have a `group` of automorphisms, and then explores
    // each orbit of sets once.
    Search(const Graph& graph, int k, int reach, const Group* group, const Ends& ends);

    // After FOUND, `ordering` is the layout. After EXHAUSTED, `family` is the proof, if one was logged.
    Outcome run(int64_t work);
    int64_t work() const;
    size_t refuted_sets() const { return refuted_.size(); }
    Vertices ordering() const { return prefix_.completed(); }
    Family family() const;

    // The next three are only for a search that logs no proof.

    // The size of the longest prefix so far.
    int deepest() const { return int(deepest_.size()); }
    // Forgets everything but the first `size` vertices of that prefix, and goes on from there.
    void restart(int size);
    void set_reach(int reach);

private:
    // A set on the search path, which leads from the first set to the current one.
    struct Step {
        uint64_t hash;
        int size;
        Orbits::CanonicalImage canonical;
        int id = Table::ABSENT;  // in the proof log, once the set is refuted
        int committed_to = -1;   // the index of a later step, if any
        // The disjoint paths that justify the commitment.
        std::shared_ptr<const std::vector<Vertices>> paths = nullptr;
    };
    // A step whose moves are being tried one by one.
    struct BranchPoint {
        int step;
        int border_size;
        size_t first_move;        // where its moves begin in `moves_`
        size_t next_move;         // the next of them to try
        size_t first_dependency;  // where the ids of their results begin in `dependencies_`
    };
    // The first set of its orbit to be refuted.
    struct Representative {
        int id;
        uint64_t to_canonical;  // the group element that takes it to its canonical image
    };

    int border_size() const { return int(prefix_.border().size()); }

    void make_move(int v);
    void truncate(int size);
    void descend();
    int look_up(Orbits::CanonicalImage& canonical);
    int free_move();
    bool commit_or_retreat();
    bool link_border_to(int earlier_size);
    void retreat_to_cut(size_t branch_point);
    void open_branch_point();
    void close_branch_point();
    void drop_branch_points(size_t first);
    void backtrack(int id);
    int record_refuted(const Step& step, std::span<const int> dependencies);
    std::vector<Vertices> paths_from_prefix(const std::vector<Vertices>& paths) const;

    const Graph& graph_;
    const int k_;
    const bool logs_proof_;
    Prefix prefix_;
    MoveFinder move_finder_;
    Linkage linkage_;

    const Group* group_;
    std::optional<Orbits> orbits_;
    Table refuted_orbits_;  // from the hash of a canonical image to an index in `representatives_`
    std::vector<Representative> representatives_;

    Table refuted_;  // from the hash of a set to its id
    Refutation refutation_;

    // The search path. The last two are stacks, in which each branch point has a stretch.
    std::vector<Step> steps_;
    std::vector<BranchPoint> branch_points_;
    std::vector<Move> moves_;
    Vertices dependencies_;

    std::vector<Move> found_moves_;  // the moves from the current set, if none is free
    Vertices new_border_;            // scratch space of `link_border_to`
    Vertices deepest_;               // the longest prefix so far
    int shared_with_deepest_ = 0;    // for how many vertices the current prefix agrees with it
    Outcome outcome_ = Outcome::RUNNING;
    int64_t work_ = 0;
};
