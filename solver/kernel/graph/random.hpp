// Hashing and random numbers by SplitMix64 (after Steele, Lea and Flood, 2014).
//
// The distributions of <random> differ between standard libraries. These do not, so that a seed gives the
// same certificate everywhere.
#pragma once

#include <stddef.h>

#include <cstdint>
#include <utility>
#include <vector>

// 2^64 divided by the golden ratio. Its multiples spread evenly over the 64-bit numbers.
inline constexpr uint64_t GOLDEN_GAMMA = 0x9e3779b97f4a7c15;

// A hash of a 64-bit number: the output of SplitMix64 from the state x, with the standard constants.
inline uint64_t scramble(uint64_t x) {
    x += GOLDEN_GAMMA;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
}

class Random {
public:
    explicit Random(uint64_t seed) : state_(scramble(seed)) {}

    uint64_t next() {
        state_ += GOLDEN_GAMMA;
        return scramble(state_);
    }

    // An integer in [0, bound). Scaling 32 random bits avoids a division.
    int below(size_t bound) { return int(((next() >> 32) * bound) >> 32); }

    // A real number in [0, 1), from as many random bits as a double holds.
    double unit() { return double(next() >> 11) * 0x1p-53; }

    // The Fisher-Yates shuffle.
    template <class T>
    void shuffle(std::vector<T>& items) {
        for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
    }

    // Removes a random item and returns it. The last item takes its place.
    template <class T>
    T take_from(std::vector<T>& items) {
        std::swap(items[below(items.size())], items.back());
        const T item = items.back();
        items.pop_back();
        return item;
    }

private:
    uint64_t state_;
};
