// A priority queue that yields its least entry first.
#pragma once

#include <functional>
#include <queue>
#include <vector>

template <class Entry>
using MinHeap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;
