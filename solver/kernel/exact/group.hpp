// A permutation group as a stabiliser chain, built by the random Schreier-Sims algorithm.
//
// Each level has a base point, and stands for the subgroup that fixes all earlier base points. For each point
// of the base point's orbit under that subgroup, it stores one element that takes the point to the base
// point. Every element of the group is a unique product of one such element from each level, applied in
// order. So it can be stored as one number, its code, whose mixed-radix digits are those choices.
//
// The chain is not verified. It is complete with high probability.
#pragma once

#include "graph/graph.hpp"

// The image of each point.
using Permutation = Vertices;

class Group {
public:
    struct Level {
        Vertices orbit;                      // begins with the base point
        Vertices index_in_orbit;             // of each point, or -1
        std::vector<Permutation> to_base;    // to_base[i] takes orbit[i] to the base point
        std::vector<Permutation> from_base;  // their inverses
        std::vector<Permutation> generators;
        // The weight of this level's digit in a code. It is also the order of the subgroup below this level.
        uint64_t place_value = 1;

        int base_point() const { return orbit[0]; }
        size_t digit(uint64_t code) const { return code / place_value % orbit.size(); }
    };

    // The group acts on the points 0..degree-1. It must have fewer than 2^62 elements.
    Group(int degree, const std::vector<Permutation>& generators);

    const std::vector<Level>& levels() const { return levels_; }
    uint64_t order() const { return order_; }
    int orbit_count() const { return orbit_count_; }
    Permutation permutation(uint64_t code) const;
    // The code of the element that applies `first` and then the inverse of `second`.
    uint64_t quotient(uint64_t first, uint64_t second) const;

private:
    void sift_random_elements(const std::vector<Permutation>& generators);
    bool sift(Permutation element);
    void add_level(int base_point);
    void extend_orbit(Level& level);
    void assign_place_values();

    int degree_;
    int orbit_count_;
    std::vector<Level> levels_;
    uint64_t order_ = 1;
};
