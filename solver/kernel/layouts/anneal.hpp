// Simulated annealing on the order of the items of `Nets`.
//
// A step takes one item out and puts it back elsewhere. Instead of proposing one position and accepting or
// rejecting it, the step rates all positions nearby and draws one from the Boltzmann distribution. This is
// known as the heat-bath rule, or Gibbs sampling.
//
// The width alone would be a poor energy, since few steps change it. So every border contributes an energy
// that grows exponentially with its size, and the widest ones shrink first.
#pragma once

#include "graph/outcome.hpp"
#include "graph/random.hpp"
#include "layouts/nets.hpp"

class Anneal {
public:
    // `ordering` lists the items, with the first and the last in their own places.
    Anneal(const Nets& nets, const Vertices& ordering, uint64_t seed, int goal);

    // Sets the energy and the temperature. A border that is larger by one has e^steepness times the energy,
    // and the unit of energy is the cost of widening a border from k to k + 1. Each border vertex also costs
    // `slack`, which keeps the narrow stretches from falling into disorder.
    void aim(int k, double steepness, double temperature, double slack);
    // Returns FOUND as soon as the width is at most `goal`, and EXHAUSTED if no item can move.
    Outcome run(int64_t work);

    int64_t work() const { return work_; }
    int width() const { return width_; }
    const Vertices& ordering() const { return ordering_; }

private:
    // A net of the moving item, and the last of its other members.
    struct OtherEnd {
        int net;
        int item;
    };
    // The position of such a member. Placed after it, the moving item is the one that closes the net.
    struct Closing {
        int position;
        int weight;
    };
    class PositionSampler;

    void reinsert(int item);
    int collect_nets(int item);
    void rate_later_positions(int from, int widening, const Closing* closing, PositionSampler& sampler);
    void rate_earlier_positions(int from, int widening, const Closing* closing, PositionSampler& sampler);
    double hopeless_change(int from) const;
    void move_item(int item, int to);
    void set_border(int position, int size);
    int last_member(int net, int except);

    const Nets& nets_;
    const int goal_;
    Random random_;
    Vertices ordering_;
    Vertices position_;           // of each item
    Vertices border_;             // its size after each position
    Vertices last_member_;        // of each net
    Vertices border_histogram_;   // how many positions have each size of border
    std::vector<double> energy_;  // of each size of border
    double temperature_ = 0;
    int width_ = 0;
    int current_item_ = 0;
    int64_t work_ = 0;

    // The state of one step.
    Vertices new_border_;  // what `border_` becomes at the positions that the item passes
    std::vector<OtherEnd> other_ends_;
    std::vector<Closing> closings_;  // sorted by position, between two sentinels
};
