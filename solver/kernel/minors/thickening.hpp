// Makes a minor denser by simulated annealing on its branch sets.
//
// A step moves one vertex from its branch set to that of a neighbour, and is accepted by the Metropolis rule.
// The energy of a branch set falls exponentially with its degree in the minor, so the lowest degrees rise
// first.
//
// The sets must stay connected, and a search at each step would be too slow. Instead each set has a root, and
// every other vertex has a neighbour of lower rank in its set. A vertex may leave only if that remains true.
#pragma once

#include "graph/graph.hpp"
#include "graph/outcome.hpp"
#include "graph/random.hpp"

class Thickening {
public:
    // The sets must be disjoint and connected. Losing a neighbour multiplies a set's energy
    // by e^steepness.
    Thickening(const Graph& graph, const std::vector<Vertices>& branch_sets, double steepness, uint64_t seed);

    // It always returns RUNNING, since the caller decides when to stop.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }
    std::vector<Vertices> branch_sets() const;

    // Its unit is what the loss of one edge costs a branch set on average.
    double temperature = 0;

private:
    void start_epoch();
    void rank_from_random_roots();
    void rescale_energies();
    void try_random_move();
    bool can_leave(int v);
    double move(int v, int to);
    double change_edge_count(int set, int other_set, int change);

    const Graph& graph_;
    const int set_count_;
    const double steepness_;
    Random random_;
    Vertices owner_;              // the branch set of each vertex, or -1
    Vertices members_;            // all vertices that are in a set
    Vertices rank_;               // of each vertex; a root has rank 0
    Vertices edge_count_;         // a matrix: how many edges of the graph join each two sets
    Vertices degree_;             // of each set in the minor
    std::vector<double> energy_;  // of each degree
    double energy_unit_ = 1;      // the unit of `temperature`
    int64_t work_ = 0;
    int64_t epoch_end_ = 0;  // the value of `work_` at which the next epoch starts
};
