#include "exact/group.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "graph/random.hpp"

// Product replacement mixes poorly in a pool that is small or holds nothing but the generators.
static constexpr size_t MIN_POOL_SIZE = 10;
static constexpr size_t SPARE_POOL_ELEMENTS = 2;
// While the chain is incomplete, at least half of all elements extend it. So it counts as complete once this
// many random elements in a row have not.
static constexpr int CONFIRMING_SIFTS = 100;
// A larger pool takes longer to mix.
static constexpr int CONFIRMING_SIFTS_PER_POOL_ELEMENT = 10;
// Each level at least doubles the order, which fits in 64 bits.
static constexpr size_t MAX_LEVELS = 64;

static Permutation identity(int degree) {
    Permutation result(degree);
    std::iota(result.begin(), result.end(), 0);
    return result;
}

// The permutation that applies `first` and then `second`.
static Permutation compose(Permutation first, const Permutation& second) {
    for (int& point : first) point = second[point];
    return first;
}

static Permutation inverse(const Permutation& element) {
    Permutation result(element.size());
    for (size_t point = 0; point < element.size(); ++point) result[element[point]] = int(point);
    return result;
}

// The orbits are the components of the graph that joins each point to its images.
static int count_orbits(int degree, const std::vector<Permutation>& generators) {
    Vertices endpoints;
    for (const Permutation& generator : generators) {
        for (int point = 0; point < degree; ++point) add_edge(endpoints, point, generator[point]);
    }
    return int(Graph(degree, endpoints).components({}).size());
}

Group::Group(int degree, const std::vector<Permutation>& generators) : degree_(degree) {
    for (const Permutation& generator : generators) {
        if (!std::ranges::is_permutation(generator, identity(degree))) {
            throw std::invalid_argument("a generator is not a permutation");
        }
    }
    orbit_count_ = count_orbits(degree, generators);
    for (const Permutation& generator : generators) sift(generator);
    sift_random_elements(generators);
    assign_place_values();
}

// Draws nearly uniform elements by product replacement: one element of a pool is multiplied by another, and a
// running product by the result.
void Group::sift_random_elements(const std::vector<Permutation>& generators) {
    Random random(0);
    std::vector<Permutation> pool = generators;
    pool.resize(std::max(pool.size() + SPARE_POOL_ELEMENTS, MIN_POOL_SIZE), identity(degree_));
    Permutation product = identity(degree_);
    const int sifts_needed = CONFIRMING_SIFTS + CONFIRMING_SIFTS_PER_POOL_ELEMENT * int(pool.size());
    int sifts_without_growth = 0;
    while (sifts_without_growth < sifts_needed) {
        const int replaced = random.below(pool.size());
        const int other = (replaced + 1 + random.below(pool.size() - 1)) % pool.size();
        pool[replaced] = compose(pool[replaced], pool[other]);
        product = compose(product, pool[replaced]);
        sifts_without_growth = sift(product) ? 0 : sifts_without_growth + 1;
    }
}

// Divides `element` by one stored element of each level. If what is left is not the identity, it becomes a
// new generator. Returns whether the chain grew.
bool Group::sift(Permutation element) {
    size_t depth = 0;
    for (; depth < levels_.size(); ++depth) {
        const Level& level = levels_[depth];
        const int index = level.index_in_orbit[element[level.base_point()]];
        if (index < 0) break;
        element = compose(std::move(element), level.to_base[index]);
    }
    if (depth == levels_.size()) {
        int moved_point = 0;
        while (moved_point < degree_ && element[moved_point] == moved_point) ++moved_point;
        if (moved_point == degree_) return false;
        add_level(moved_point);
    }
    for (size_t i = 0; i <= depth; ++i) {
        levels_[i].generators.push_back(element);
        extend_orbit(levels_[i]);
    }
    return true;
}

void Group::add_level(int base_point) {
    Level level;
    level.orbit.push_back(base_point);
    level.index_in_orbit.assign(degree_, -1);
    level.index_in_orbit[base_point] = 0;
    level.to_base.push_back(identity(degree_));
    level.from_base.push_back(identity(degree_));
    levels_.push_back(std::move(level));
}

// Closes the level's orbit under its generators.
void Group::extend_orbit(Level& level) {
    for (size_t i = 0; i < level.orbit.size(); ++i) {
        for (const Permutation& generator : level.generators) {
            const int point = generator[level.orbit[i]];
            if (level.index_in_orbit[point] >= 0) continue;
            level.index_in_orbit[point] = int(level.orbit.size());
            level.orbit.push_back(point);
            level.from_base.push_back(compose(level.from_base[i], generator));
            level.to_base.push_back(inverse(level.from_base.back()));
        }
    }
}

// The last level has the least significant digit.
void Group::assign_place_values() {
    for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
        level->place_value = order_;
        if (__builtin_mul_overflow(order_, level->orbit.size(), &order_)) {
            throw std::invalid_argument("the group is too large");
        }
    }
}

Permutation Group::permutation(uint64_t code) const {
    Permutation result = identity(degree_);
    for (const Level& level : levels_) result = compose(std::move(result), level.to_base[level.digit(code)]);
    return result;
}

// An element is determined by the points that it takes to the base points, so only those are computed.
uint64_t Group::quotient(uint64_t first, uint64_t second) const {
    int points[MAX_LEVELS];
    const int depth = int(levels_.size());
    const auto apply = [&](const Permutation& element) {
        for (int i = 0; i < depth; ++i) points[i] = element[points[i]];
    };
    // Send the base points through the inverse of the result: `second`, and then the inverse of `first`.
    for (int i = 0; i < depth; ++i) points[i] = levels_[i].base_point();
    for (const Level& level : levels_) apply(level.to_base[level.digit(second)]);
    for (int i = depth - 1; i >= 0; --i) apply(levels_[i].from_base[levels_[i].digit(first)]);
    // Taking them back, one level at a time, gives the digits.
    uint64_t code = 0;
    for (int i = 0; i < depth; ++i) {
        const int digit = levels_[i].index_in_orbit[points[i]];
        code += digit * levels_[i].place_value;
        apply(levels_[i].to_base.at(digit));
    }
    return code;
}
