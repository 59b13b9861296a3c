// Find the reflections of a connected graph, whatever its numbering.
//
// Every reflection swaps some pair u, v at distance 1 or 2, so those pairs are the candidates for mirror.hpp.
// Only one u of each orbit is tried, since the other reflections are conjugates of those that it gives. Swaps
// of two twins are left out: many graphs have them, and they gain little.
#pragma once

#include "graph/outcome.hpp"
#include "symmetry/mirror.hpp"

class ReflectionSearch {
public:
    explicit ReflectionSearch(const Graph& graph);

    // EXHAUSTED once all candidates have been tried. What has been found may be used at any time.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }

    // The number of orbits of vertices under the reflections so far.
    int orbits() const { return orbits_; }
    // The reflections so far and their conjugates, up to about `most` in all.
    std::vector<Reflection> reflections(size_t most) const;

private:
    bool choose_next_u();
    void try_candidate(int v);
    int orbit_of(int v);

    const Graph& graph_;
    Colours colours_;  // of colour refinement: no automorphism maps a vertex to another colour
    int u_ = -1;
    Vertices from_u_;      // the distances
    Vertices candidates_;  // the vertices v that have yet to be tried with u
    std::vector<Reflection> found_;
    Vertices orbit_parent_;  // a union-find forest, in which each root is the least vertex of its orbit
    int orbits_;
    int64_t work_ = 0;
};
