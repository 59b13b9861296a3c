// A layout problem as a hypergraph, which can be coarsened for multilevel annealing.
//
// The things to be ordered are items, each a vertex or a cluster of vertices. Each vertex of the graph gives
// a net (a hyperedge), whose members are its own item, called the source, and the items that hold its
// neighbours. The vertex is in the border from its source until the last member. So the border between two
// items is exact, however coarse the clusters are. Equal nets are merged into one with a weight. The first
// and the last item stand for the two ends, and never move.
//
// Coarsening follows multilevel hypergraph partitioners such as hMETIS: each item in turn joins the cluster
// with which it shares the most small nets. Unlike theirs, these nets have a direction, and the clusters can
// be biased towards an existing layout.
#pragma once

#include "graph/ends.hpp"

class Nets {
public:
    // Item 0 is the first end. The other vertices become the items 1, 2, ... in the order of `ordering`, and
    // an empty item closes the nets of the last end.
    Nets(const Graph& graph, const Ends& ends, const Vertices& ordering);

    int item_count() const { return int(item_size_.size()); }
    int net_count() const { return int(weight_.size()); }
    // The total number of members of all nets.
    int64_t pin_count() const { return int64_t(members_.size()); }
    int weight(int net) const { return weight_[net]; }
    int source(int net) const { return members(net)[0]; }
    std::span<const int> members(int net) const {
        return {members_.data() + members_start_[net], members_.data() + members_start_[net + 1]};
    }
    std::span<const int> nets_of(int item) const {
        return {nets_of_.data() + nets_of_start_[item], nets_of_.data() + nets_of_start_[item + 1]};
    }

    // The next coarser level, with about half as many items. They are numbered by the mean number of their
    // parts. A positive `bias` favours clusters of items whose numbers are close.
    Nets coarser(double bias, uint64_t seed) const;
    // Replaces each item of `ordering` by its parts: items of the next finer level, or else vertices.
    Vertices refined(const Vertices& ordering) const;

private:
    Nets() = default;

    Vertices cluster_leaders(double bias, uint64_t seed) const;
    double typical_net_length() const;
    void rate_clusters(int item, const Vertices& leader, std::vector<float>& rating, Vertices& rated) const;
    void build_items(const Nets& finer, const Vertices& cluster_of, int cluster_count);
    void build_nets(const Nets& finer, const Vertices& cluster_of);
    void index_nets_by_item();

    Vertices item_size_;  // how many items of the finest level each one holds
    Vertices weight_;     // of each net

    // Three lists of lists, in compressed sparse row form.
    Vertices members_;
    std::vector<size_t> members_start_{0};
    Vertices nets_of_;
    std::vector<size_t> nets_of_start_;
    Vertices parts_;
    Vertices parts_start_;
};
