#include "minors/crossing.hpp"

#include <algorithm>

// The two kinds of line, as indices into GridLines.
static constexpr int ROWS = 0;
static constexpr int COLUMNS = 1;

// The bound depends on the scarcer kind of line. So a miss counts this many times against the other kind.
static constexpr int SURPLUS_PENALTY = 3;

namespace {

// Which rows meet which columns, and how many of the remaining lines each one misses.
class Crossings {
public:
    Crossings(const Graph& graph, const GridLines& lines)
        : column_count_(lines[COLUMNS].size()),
          meets_(lines[ROWS].size() * column_count_),
          remaining_{int(lines[ROWS].size()), int(column_count_)} {
        misses_[ROWS].assign(remaining_[ROWS], remaining_[COLUMNS]);
        misses_[COLUMNS].assign(remaining_[COLUMNS], remaining_[ROWS]);
        Vertices row_of(graph.order(), -1);
        for (int row = 0; row < remaining_[ROWS]; ++row) {
            for (int v : lines[ROWS][row]) row_of[v] = row;
        }
        for (int column = 0; column < remaining_[COLUMNS]; ++column) {
            for (int v : lines[COLUMNS][column]) {
                if (row_of[v] >= 0) note_meeting(row_of[v], column);
            }
        }
    }

    bool all_meet() const { return std::ranges::max(misses_[ROWS]) <= 0; }

    // Drops the line that misses the most, allowing for the penalty. Returns its kind and its index.
    Pair drop_worst_line() {
        const int kind = worst_score(COLUMNS) > worst_score(ROWS) ? COLUMNS : ROWS;
        const int line = int(std::ranges::max_element(misses_[kind]) - misses_[kind].begin());
        misses_[kind][line] = 0;
        --remaining_[kind];
        // The counts of lines that were dropped earlier may go below zero, which does no harm.
        Vertices& other_misses = misses_[1 - kind];
        for (int other = 0; other < int(other_misses.size()); ++other) {
            const bool met = kind == ROWS ? meets_[index(line, other)] : meets_[index(other, line)];
            if (!met) --other_misses[other];
        }
        return {kind, line};
    }

private:
    size_t index(int row, int column) const { return row * column_count_ + column; }

    void note_meeting(int row, int column) {
        if (meets_[index(row, column)]) return;
        meets_[index(row, column)] = true;
        --misses_[ROWS][row];
        --misses_[COLUMNS][column];
    }

    int worst_score(int kind) const {
        const int most_misses = std::ranges::max(misses_[kind]);
        return remaining_[kind] > remaining_[1 - kind] ? SURPLUS_PENALTY * most_misses : most_misses;
    }

    const size_t column_count_;
    std::vector<char> meets_;
    std::array<int, 2> remaining_;
    std::array<Vertices, 2> misses_;
};

}  // namespace

GridLines crossing_lines(const Graph& graph, GridLines lines) {
    Crossings crossings(graph, lines);
    while (!crossings.all_meet()) {
        const auto [kind, line] = crossings.drop_worst_line();
        lines[kind][line].clear();
    }
    for (std::vector<Vertices>& of_one_kind : lines) {
        std::erase_if(of_one_kind, [](const Vertices& line) { return line.empty(); });
    }
    return lines;
}
