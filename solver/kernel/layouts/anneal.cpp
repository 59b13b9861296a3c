#include "layouts/anneal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

// An item moves further than this only while it narrows the borders that it passes.
static constexpr int MAX_DISTANCE = 80;
// Above this exponent the energy grows only linearly, so that sums of energies stay accurate.
static constexpr double MAX_EXPONENT = 8;
// A scan stops when the energy has risen so far that later positions are unlikely to make up for it: by this
// many times the cost of one border vertex at the item's place, plus this many times the temperature.
static constexpr double HOPELESS_BORDER_VERTICES = 3;
static constexpr double HOPELESS_TEMPERATURES = 10;

// Evenly spaced quantiles of the Gumbel distribution. Looking one up is cheaper than two logarithms.
static const auto GUMBEL_QUANTILES = [] {
    std::array<float, 1024> quantiles;
    for (size_t i = 0; i < quantiles.size(); ++i) {
        quantiles[i] = float(-std::log(-std::log((i + 0.5) / quantiles.size())));
    }
    return quantiles;
}();

// Draws one of the offered positions from the Boltzmann distribution, by the Gumbel-max trick: the winner is
// the position whose energy is least after Gumbel noise has been subtracted.
class Anneal::PositionSampler {
public:
    // One random number gives both the start and the odd stride of a walk through the quantiles.
    PositionSampler(int current_position, double temperature, double hopeless_change, uint64_t random_bits)
        : temperature_(temperature),
          hopeless_change_(hopeless_change),
          index_(random_bits),
          stride_((index_ >> 32) | 1),
          winner_(current_position) {
        least_score_ = -next_noise();
    }

    void offer(int position, double energy_change) {
        const double score = energy_change - next_noise();
        if (score < least_score_) {
            least_score_ = score;
            winner_ = position;
        }
    }

    // Whether a scan should go on after the energy has changed by this much.
    bool has_hope(double energy_change) const { return energy_change < hopeless_change_; }
    int winner() const { return winner_; }

private:
    double next_noise() {
        index_ += stride_;
        return temperature_ * GUMBEL_QUANTILES[index_ % GUMBEL_QUANTILES.size()];
    }

    const double temperature_;
    const double hopeless_change_;
    size_t index_;
    const size_t stride_;
    int winner_;
    double least_score_;
};

Anneal::Anneal(const Nets& nets, const Vertices& ordering, uint64_t seed, int goal)
    : nets_(nets),
      goal_(goal),
      random_(seed),
      ordering_(ordering),
      position_(nets.item_count(), -1),
      border_(nets.item_count()),
      last_member_(nets.net_count()),
      new_border_(nets.item_count()) {
    for (size_t i = 0; i < ordering_.size(); ++i) position_.at(ordering_[i]) = int(i);
    const bool is_permutation =
        ordering_.size() == position_.size() && std::ranges::count(position_, -1) == 0;
    const bool ends_in_place = position_.front() == 0 && position_.back() == nets.item_count() - 1;
    if (!is_permutation || !ends_in_place) throw std::invalid_argument("not an ordering of the items");

    // Note the change of the border at each position, and then add the changes up.
    int total_weight = 0;
    for (int net = 0; net < nets.net_count(); ++net) {
        last_member_[net] = last_member(net, -1);
        border_[position_[nets.source(net)]] += nets.weight(net);
        border_[position_[last_member_[net]]] -= nets.weight(net);
        total_weight += nets.weight(net);
    }
    border_histogram_.resize(total_weight + 1);
    energy_.resize(total_weight + 1);
    for (int i = 0; i < nets.item_count(); ++i) {
        if (i > 0) border_[i] += border_[i - 1];
        ++border_histogram_[border_[i]];
        width_ = std::max(width_, border_[i]);
    }
    work_ += 20 * nets.item_count();
}

void Anneal::aim(int k, double steepness, double temperature, double slack) {
    temperature_ = temperature;
    const double unit = std::expm1(steepness);
    const double max_slope = steepness * std::exp(MAX_EXPONENT) / unit;
    for (int size = 0; size < int(energy_.size()); ++size) {
        const double exponent = steepness * (size - k);
        if (size > 0 && exponent > MAX_EXPONENT) {
            energy_[size] = energy_[size - 1] + max_slope;
        } else {
            energy_[size] = std::exp(exponent) / unit + slack * size;
        }
    }
    work_ += 2 * energy_.size() + 10 * k;
}

Outcome Anneal::run(int64_t work) {
    const int movable_items = nets_.item_count() - 2;
    const int64_t work_limit = work_ + work;
    while (width_ > goal_ && work_ < work_limit) {
        if (movable_items < 2) return Outcome::EXHAUSTED;
        // Taking the items in turn, instead of at random, makes better use of the cache.
        current_item_ = current_item_ % movable_items + 1;
        reinsert(current_item_);
    }
    return width_ > goal_ ? Outcome::RUNNING : Outcome::FOUND;
}

// The member of `net` that comes last in the ordering, apart from the item `except`.
int Anneal::last_member(int net, int except) {
    int last = 0;
    int last_position = -1;
    for (int item : nets_.members(net)) {
        if (item != except && position_[item] > last_position) {
            last = item;
            last_position = position_[item];
        }
    }
    work_ += 2 * nets_.members(net).size();
    return last;
}

// One step. Its three parts below are inlined, which keeps the sampler in registers.
void Anneal::reinsert(int item) {
    const int from = position_[item];
    const int widening = collect_nets(item);
    const Closing* const next_closing = &*std::ranges::lower_bound(closings_, from, {}, &Closing::position);
    PositionSampler sampler(from, temperature_, hopeless_change(from), random_.next());
    rate_later_positions(from, widening, next_closing, sampler);
    rate_earlier_positions(from, widening, next_closing - 1, sampler);
    work_ += 60 + 14 * other_ends_.size();
    if (sampler.winner() != from) move_item(item, sampler.winner());
}

// Fills `other_ends_` and `closings_`. Returns the item's widening: by how much it enlarges the border where
// it stands. That is the weight of the nets that it is the source of, less that of the nets that it closes.
[[gnu::always_inline]] inline int Anneal::collect_nets(int item) {
    const int from = position_[item];
    other_ends_.clear();
    closings_.clear();
    int widening = 0;
    for (int net : nets_.nets_of(item)) {
        const int other = last_member_[net] == item ? last_member(net, item) : last_member_[net];
        other_ends_.push_back({net, other});
        closings_.push_back({position_[other], nets_.weight(net)});
        const int opens = nets_.source(net) == item;
        const int closes = position_[other] < from;
        widening += nets_.weight(net) * (opens - closes);
    }
    closings_.push_back({-1, 0});
    closings_.push_back({nets_.item_count(), 0});
    std::ranges::sort(closings_, {}, &Closing::position);
    return widening;
}

// Slides the item to the right. Each prefix that it passes loses the item, and so its widening.
[[gnu::always_inline]] inline void Anneal::rate_later_positions(int from, int widening,
                                                                const Closing* closing,
                                                                PositionSampler& sampler) {
    const int last_position = nets_.item_count() - 2;
    double change = 0;
    int to = from;
    while (to < last_position && sampler.has_hope(change) && (to < from + MAX_DISTANCE || widening > 0)) {
        ++to;
        for (; closing->position <= to; ++closing) widening -= closing->weight;
        new_border_[to - 1] = border_[to] - widening;
        change += energy_[new_border_[to - 1]] - energy_[border_[to - 1]];
        sampler.offer(to, change);
    }
    work_ += 2 * (to - from);
}

// Slides the item to the left. Each prefix that it passes gains the item, and so its widening.
[[gnu::always_inline]] inline void Anneal::rate_earlier_positions(int from, int widening,
                                                                  const Closing* closing,
                                                                  PositionSampler& sampler) {
    double change = 0;
    int to = from;
    while (to > 1 && sampler.has_hope(change) && (to > from - MAX_DISTANCE || widening < 0)) {
        --to;
        for (; closing->position >= to; --closing) widening += closing->weight;
        new_border_[to] = border_[to - 1] + widening;
        change += energy_[new_border_[to]] - energy_[border_[to]];
        sampler.offer(to, change);
    }
    work_ += 2 * (from - to);
}

// The rise in energy at which a scan from this position stops.
double Anneal::hopeless_change(int from) const {
    const double cost_of_one_vertex = energy_[border_[from]] - energy_[std::max(border_[from] - 1, 0)];
    return HOPELESS_BORDER_VERTICES * cost_of_one_vertex + HOPELESS_TEMPERATURES * temperature_;
}

void Anneal::move_item(int item, int to) {
    const int from = position_[item];
    const int direction = to > from ? 1 : -1;
    for (int i = from; i != to; i += direction) {
        ordering_[i] = ordering_[i + direction];
        position_[ordering_[i]] = i;
        const int between = std::min(i, i + direction);
        set_border(between, new_border_[between]);
    }
    ordering_[to] = item;
    position_[item] = to;
    while (border_histogram_[width_] == 0) --width_;
    for (auto [net, other] : other_ends_) last_member_[net] = position_[other] > to ? other : item;
    work_ += 3 * std::abs(to - from);
}

// This can raise `width_`, but leaves it to the caller to lower it.
void Anneal::set_border(int position, int size) {
    --border_histogram_[border_[position]];
    border_[position] = size;
    ++border_histogram_[size];
    width_ = std::max(width_, size);
}
