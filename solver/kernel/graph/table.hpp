// A hash table from 64-bit hashes to non-negative numbers, by open addressing with linear probing.
//
// It stores only the hash of a set, so two sets with the same hash are taken for one. At worst that spoils a
// proof, which the checker then rejects.
#pragma once

#include <stddef.h>

#include <cstdint>
#include <utility>
#include <vector>

#include "graph/random.hpp"

class Table {
public:
    static constexpr int ABSENT = -1;

    size_t size() const { return size_; }
    // The number stored for `hash`, or ABSENT.
    int find(uint64_t hash) const { return slots_[locate(hash)].value; }
    bool contains(uint64_t hash) const { return find(hash) != ABSENT; }
    // Starts to load the memory that a later `find` of this hash will read.
    void prefetch(uint64_t hash) const { __builtin_prefetch(&slots_[home_slot(hash)]); }

    void insert(uint64_t hash, int value) {
        ++size_;
        if (size_ * 8 > slots_.size() * MAX_LOAD_IN_EIGHTHS) grow();
        slots_[locate(hash)] = {hash, value};
    }

private:
    static constexpr int INITIAL_INDEX_BITS = 6;
    // Linear probing slows down sharply as the table fills.
    static constexpr size_t MAX_LOAD_IN_EIGHTHS = 5;

    // Packing takes a slot from 16 bytes to 12.
    struct __attribute__((packed)) Slot {
        uint64_t hash = 0;
        int value = ABSENT;
    };

    // Fibonacci hashing. It takes the top bits, so the entries keep their order when the table doubles, and
    // `grow` writes memory sequentially.
    size_t home_slot(uint64_t hash) const { return (hash * GOLDEN_GAMMA) >> shift_; }

    // The slot that holds `hash`, or the empty one where it belongs.
    size_t locate(uint64_t hash) const {
        size_t i = home_slot(hash);
        while (slots_[i].value != ABSENT && slots_[i].hash != hash) i = (i + 1) & (slots_.size() - 1);
        return i;
    }

    void grow() {
        const auto old_slots = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
        --shift_;
        for (const Slot& slot : old_slots) {
            if (slot.value != ABSENT) slots_[locate(slot.hash)] = slot;
        }
    }

    int shift_ = 64 - INITIAL_INDEX_BITS;
    std::vector<Slot> slots_ = std::vector<Slot>(1 << INITIAL_INDEX_BITS);
    size_t size_ = 0;
};
