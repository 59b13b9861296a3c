// A monotone priority queue for Dijkstra's algorithm, in which keys that differ by under 0.2% may tie.
//
// This is Dial's bucket queue, with the leading bits of a float as the number of its bucket. It is several
// times as fast as a heap. Ties are served first in, first out, which keeps the paths short.
#pragma once

#include <algorithm>
#include <bit>

#include "graph/graph.hpp"

class BucketQueue {
public:
    static constexpr int NONE = -1;

    explicit BucketQueue(int order) : first_(BUCKETS, NONE), last_(BUCKETS), next_(order) {}

    // The key is at least that of the last vertex popped.
    void push(int v, float key) {
        const int bucket = bucket_of(std::clamp(key, LEAST_KEY, GREATEST_KEY)) - bucket_of(LEAST_KEY);
        next_[v] = NONE;
        (first_[bucket] == NONE ? first_[bucket] : next_[last_[bucket]]) = v;
        last_[bucket] = v;
        lowest_ = std::min(lowest_, bucket);
        ++size_;
    }

    // A vertex of about the least key, or NONE.
    int pop() {
        if (size_ == 0) return NONE;
        while (first_[lowest_] == NONE) ++lowest_;
        const int v = first_[lowest_];
        first_[lowest_] = next_[v];
        if (--size_ == 0) lowest_ = BUCKETS;
        return v;
    }

private:
    static constexpr float LEAST_KEY = 0x1p-20f;
    static constexpr float GREATEST_KEY = 0x1p20f;
    // A float has 23 bits after the point, of which this leaves 9.
    static constexpr int DROPPED_BITS = 14;
    static constexpr int BUCKETS =
        1 + ((std::bit_cast<int32_t>(GREATEST_KEY) - std::bit_cast<int32_t>(LEAST_KEY)) >> DROPPED_BITS);

    // Positive floats compare as their bits do.
    static int bucket_of(float key) { return std::bit_cast<int32_t>(key) >> DROPPED_BITS; }

    Vertices first_;  // of each bucket's linked list
    Vertices last_;
    Vertices next_;
    int lowest_ = BUCKETS;  // no bucket below this one holds a vertex
    int size_ = 0;
};
