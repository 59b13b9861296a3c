#include "layouts/nets.hpp"

#include <algorithm>
#include <numeric>

#include "graph/random.hpp"
#include "graph/table.hpp"

// A larger net says little about which items belong together, and rating it would take quadratic time.
static constexpr size_t MAX_RATED_NET_SIZE = 24;
// A cluster may be this many times as large as the mean item. Borders inside a cluster are not seen, and
// clusters of even size keep those low.
static constexpr double MAX_CLUSTER_SIZE_RATIO = 4;
// Coarsening leaves at least this fraction of the items, so that each finer level has little to repair.
static constexpr double MIN_FRACTION_LEFT = 0.4;
// Ratings vary at random by this fraction, which breaks the ties in regular graphs.
static constexpr double RATING_NOISE = 0.2;

Nets::Nets(const Graph& graph, const Ends& ends, const Vertices& ordering)
    : parts_(ordering), parts_start_{0} {
    const std::vector<Span> spans = border_spans(graph, ends, ordering);
    const int first_end_size = int(ends.first.size());
    const int last_item = graph.order() - first_end_size + 1;
    const auto item_of = [&](int v) { return std::max(spans[v].position - first_end_size + 1, 0); };
    for (int i = first_end_size; i <= graph.order(); ++i) parts_start_.push_back(i);
    parts_start_.push_back(graph.order());
    item_size_.assign(last_item + 1, 1);
    for (int v : ordering) {
        members_.push_back(item_of(v));
        const bool in_last_end = spans[v].done_at == graph.order();
        if (in_last_end) {
            members_.push_back(last_item);
        } else {
            // Item 0 is always placed first, so no net has to wait for it.
            for (int u : graph.neighbours(v)) {
                if (item_of(u) != 0) members_.push_back(item_of(u));
            }
        }
        members_start_.push_back(members_.size());
        weight_.push_back(1);
    }
    index_nets_by_item();
}

// Builds the lists of `nets_of` by a counting sort.
void Nets::index_nets_by_item() {
    nets_of_start_.assign(item_count() + 1, 0);
    for (int item : members_) ++nets_of_start_[item];
    std::partial_sum(nets_of_start_.begin(), nets_of_start_.end(), nets_of_start_.begin());
    nets_of_.resize(members_.size());
    for (int net = 0; net < net_count(); ++net) {
        for (int item : members(net)) nets_of_[--nets_of_start_[item]] = net;
    }
}

Nets Nets::coarser(double bias, uint64_t seed) const {
    const Vertices leader = cluster_leaders(bias, seed);

    // Number the clusters by the mean number of their parts, so that the present order carries over.
    Vertices leaders;
    Vertices part_count(item_count());
    std::vector<double> running_mean(item_count());
    for (int item = 0; item < item_count(); ++item) {
        const int cluster = leader[item];
        if (cluster == item) leaders.push_back(item);
        ++part_count[cluster];
        running_mean[cluster] += (item - running_mean[cluster]) / part_count[cluster];
    }
    std::ranges::stable_sort(leaders, {}, [&](int item) { return running_mean[item]; });
    Vertices cluster_of(item_count());
    for (size_t i = 0; i < leaders.size(); ++i) cluster_of[leaders[i]] = int(i);
    for (int item = 0; item < item_count(); ++item) cluster_of[item] = cluster_of[leader[item]];

    Nets result;
    result.build_items(*this, cluster_of, int(leaders.size()));
    result.build_nets(*this, cluster_of);
    result.index_nets_by_item();
    return result;
}

// Clusters the items. Returns for each one the leader of its cluster, the item that the others have joined.
Vertices Nets::cluster_leaders(double bias, uint64_t seed) const {
    Random random(seed);
    Vertices movable_items(item_count() - 2);
    std::iota(movable_items.begin(), movable_items.end(), 1);
    random.shuffle(movable_items);

    Vertices leader(item_count());
    std::iota(leader.begin(), leader.end(), 0);
    Vertices size = item_size_;  // of each leader's cluster
    int cluster_count = item_count();
    const double max_size =
        MAX_CLUSTER_SIZE_RATIO * std::reduce(size.begin(), size.end(), 0.0) / item_count();
    const double typical_length = typical_net_length();

    std::vector<float> rating(item_count());
    Vertices rated;
    for (int item : movable_items) {
        if (cluster_count < MIN_FRACTION_LEFT * item_count()) break;
        const bool has_been_joined = size[item] > item_size_[item];
        if (has_been_joined) continue;
        rate_clusters(item, leader, rating, rated);
        double best_score = 0;
        for (int cluster : rated) {
            const double noise = 1 + RATING_NOISE * random.unit();
            const double distance_penalty = 1 + bias * std::abs(cluster - item) / typical_length;
            const double score = rating[cluster] * noise / size[cluster] / distance_penalty;
            rating[cluster] = 0;
            if (score > best_score && cluster != item && size[cluster] + size[item] <= max_size) {
                best_score = score;
                leader[item] = cluster;
            }
        }
        if (leader[item] != item) {
            size[leader[item]] += size[item];
            --cluster_count;
        }
    }
    return leader;
}

// How far apart the members of a net typically are in the numbering, judged by two of them. It is at least 1.
double Nets::typical_net_length() const {
    double length = 1;
    for (int net = 0; net < net_count(); ++net) {
        length += double(std::abs(members(net).back() - source(net))) / net_count();
    }
    return length;
}

// Lists in `rated` the leaders of the clusters that `item` might join, and sets their `rating`, which must be
// zero before. Each net spreads its weight evenly over its members.
void Nets::rate_clusters(int item, const Vertices& leader, std::vector<float>& rating,
                         Vertices& rated) const {
    const int last_item = item_count() - 1;
    rated.clear();
    for (int net : nets_of(item)) {
        const auto others = members(net);
        if (others.size() > MAX_RATED_NET_SIZE) continue;
        const float share = float(weight_[net]) / float(others.size());
        for (int other : others) {
            if (other == item || other == 0 || other == last_item) continue;
            if (rating[leader[other]] == 0) rated.push_back(leader[other]);
            rating[leader[other]] += share;
        }
    }
    // An item that has only large nets goes with the item before it.
    if (rated.empty() && item > 1) {
        rated.push_back(leader[item - 1]);
        rating[leader[item - 1]] = 1;
    }
}

// Makes one item of each cluster of `finer`. A counting sort lists its parts in ascending order.
void Nets::build_items(const Nets& finer, const Vertices& cluster_of, int cluster_count) {
    parts_start_.assign(cluster_count + 1, 0);
    for (int cluster : cluster_of) ++parts_start_[cluster];
    std::partial_sum(parts_start_.begin(), parts_start_.end(), parts_start_.begin());
    parts_.resize(finer.item_count());
    item_size_.resize(cluster_count);
    for (int part = finer.item_count() - 1; part >= 0; --part) {
        const int cluster = cluster_of[part];
        parts_[--parts_start_[cluster]] = part;
        item_size_[cluster] += finer.item_size_[part];
    }
}

// Maps the nets of `finer` to the clusters. It drops those within one cluster, and merges equal ones.
void Nets::build_nets(const Nets& finer, const Vertices& cluster_of) {
    Table net_by_hash;
    Vertices last_seen_in(item_count(), -1);
    Vertices clusters;
    for (int net = 0; net < finer.net_count(); ++net) {
        // The hash depends on the source and on the set of members, but not on their order.
        uint64_t hash = scramble(~uint64_t(cluster_of[finer.source(net)]));
        clusters.clear();
        for (int member : finer.members(net)) {
            const int cluster = cluster_of[member];
            if (last_seen_in[cluster] == net) continue;
            last_seen_in[cluster] = net;
            clusters.push_back(cluster);
            hash += scramble(cluster);
        }
        if (clusters.size() < 2) continue;
        const int equal_net = net_by_hash.find(hash);
        if (equal_net != Table::ABSENT) {
            weight_[equal_net] += finer.weight(net);
        } else {
            net_by_hash.insert(hash, net_count());
            weight_.push_back(finer.weight(net));
            members_.insert(members_.end(), clusters.begin(), clusters.end());
            members_start_.push_back(members_.size());
        }
    }
}

Vertices Nets::refined(const Vertices& ordering) const {
    Vertices result;
    for (int item : ordering) {
        result.insert(result.end(), parts_.begin() + parts_start_.at(item),
                      parts_.begin() + parts_start_.at(item + 1));
    }
    return result;
}
