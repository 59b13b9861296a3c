// String interning: gives each distinct vertex name a number, in order of first appearance.
#pragma once

#include <string_view>

#include "graph/graph.hpp"
#include "graph/table.hpp"

struct Numbering {
    Vertices numbers;           // for each name of the input, its number
    Vertices first_appearance;  // for each number, the index at which its name first appears
};

inline Numbering number_by_first_appearance(const std::vector<std::string_view>& names) {
    // The table can be far larger than the cache, so its slots are prefetched this many names ahead.
    constexpr size_t PREFETCH_DISTANCE = 16;

    std::vector<uint64_t> hashes;
    for (std::string_view name : names) hashes.push_back(std::hash<std::string_view>()(name));
    Table known;
    Numbering result;
    for (size_t i = 0; i < names.size(); ++i) {
        if (i + PREFETCH_DISTANCE < names.size()) known.prefetch(hashes[i + PREFETCH_DISTANCE]);
        uint64_t key = hashes[i];
        int number = known.find(key);
        // If a different name has the same hash, this one takes the next free key.
        while (number != Table::ABSENT && names[result.first_appearance[number]] != names[i]) {
            ++key;
            number = known.find(key);
        }
        if (number == Table::ABSENT) {
            number = int(result.first_appearance.size());
            known.insert(key, number);
            result.first_appearance.push_back(int(i));
        }
        result.numbers.push_back(number);
    }
    return result;
}
