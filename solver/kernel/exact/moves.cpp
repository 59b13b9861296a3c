#include "exact/moves.hpp"

#include <algorithm>
#include <tuple>

// A layout tends to begin at a peripheral vertex, which may be far from the border. So the moves around this
// many tips are always considered.
static constexpr int TIP_COUNT = 6;
static constexpr int MAX_TIP_BALL_SIZE = 256;
// Each tip contributes the reach divided by this.
static constexpr int TIP_REACH_DIVISOR = 8;
// One vertex contributes at most the reach divided by this, so that a hub cannot crowd out the others.
static constexpr int HUB_REACH_DIVISOR = 3;

MoveFinder::MoveFinder(const Graph& graph, const Prefix& prefix, int reach)
    : graph_(graph), prefix_(prefix), reach_(reach), first_kept_(graph.order(), -1), mark_(graph.order()) {
    if (reach == 0) return;
    scan_start_.resize(graph.order());
    for (int tip : graph.tips(TIP_COUNT)) tip_balls_.push_back(graph.ball({tip}, MAX_TIP_BALL_SIZE));
}

int MoveFinder::find(int max_cost, std::vector<Move>& moves) {
    candidates_.clear();
    introduced_.clear();
    moves.clear();
    if (max_cost < 2) return -1;  // the caller has made all unit moves
    if (reach_ > 0) {
        collect_nearby_vertices();
        for (int v : nearby_) {
            if (is_allowed(v, max_cost)) add_candidate(v);
        }
    } else {
        const int order = graph_.order();
        for (int v = 0; v < order; ++v) {
            if (is_allowed(v, max_cost)) add_candidate(v);
        }
        work_ += order;
    }
    std::sort(candidates_.begin(), candidates_.end(), [](const Candidate& a, const Candidate& b) {
        return std::tie(a.move.cost, a.move.result, a.move.vertex) <
               std::tie(b.move.cost, b.move.result, b.move.vertex);
    });
    const int free_vertex = free_move();
    if (free_vertex < 0) keep_minimal_moves(moves);
    return free_vertex;
}

void MoveFinder::add_candidate(int v) {
    const int cost = prefix_.missing(v);
    const int start = int(introduced_.size());
    // To avoid an unpredictable branch, every vertex is written, and the end advances only past a missing
    // one. That needs one spare entry.
    introduced_.resize(start + cost + 1);
    int end = start;
    const auto append_if_missing = [&](int u) {
        introduced_[end] = u;
        end += !prefix_.contains(u);
    };
    append_if_missing(v);
    for (int u : graph_.neighbours(v)) append_if_missing(u);

    uint64_t result = prefix_.hash();
    for (int i = start; i < end; ++i) result ^= prefix_.key(introduced_[i]);
    candidates_.push_back({{v, cost, result}, start, -1});
    work_ += 40 + graph_.degree(v);
}

// Fills `nearby_` by a breadth-first search from the border, and adds the vertices around the tips.
void MoveFinder::collect_nearby_vertices() {
    nearby_ = prefix_.border();
    const size_t max_size = nearby_.size() + reach_;
    ++stamp_;
    for (size_t i = 0; i < nearby_.size() && nearby_.size() < max_size; ++i) {
        collect_missing_neighbours(nearby_[i]);
    }
    const size_t per_tip = 1 + reach_ / TIP_REACH_DIVISOR;
    for (const Vertices& ball : tip_balls_) {
        for (int v : std::span(ball).first(std::min(ball.size(), per_tip))) {
            if (!prefix_.contains(v)) collect(v);
        }
    }
}

// The scan is circular and resumes where the last one succeeded, so a hub's list is not read again and again.
void MoveFinder::collect_missing_neighbours(int v) {
    const auto neighbours = graph_.neighbours(v);
    const int missing_neighbours = prefix_.missing(v) - (prefix_.contains(v) ? 0 : 1);
    const int wanted = std::min(missing_neighbours, 1 + reach_ / HUB_REACH_DIVISOR);
    size_t index = scan_start_[v];
    int found = 0;
    while (found < wanted) {
        const int u = neighbours[index];
        if (!prefix_.contains(u)) {
            if (found == 0) scan_start_[v] = int(index);
            ++found;
            collect(u);
        }
        index = index + 1 < neighbours.size() ? index + 1 : 0;
        work_ += 3;
    }
}

void MoveFinder::collect(int v) {
    if (mark_[v] == stamp_) return;
    mark_[v] = stamp_;
    nearby_.push_back(v);
}

// Sorting has put equal results side by side. A move is free if its run is at least as long as its cost.
int MoveFinder::free_move() const {
    for (size_t i = 0; i < candidates_.size(); ++i) {
        const Move& move = candidates_[i].move;
        const size_t last = i + move.cost - 1;
        if (last < candidates_.size() && candidates_[last].move.result == move.result) return move.vertex;
    }
    return -1;
}

// Cheaper moves come first, so a move is minimal unless it contains one that was kept before it.
void MoveFinder::keep_minimal_moves(std::vector<Move>& moves) {
    for (size_t i = 0; i < candidates_.size(); ++i) {
        Candidate& candidate = candidates_[i];
        if (contains_kept_move(candidate)) continue;
        const int first_vertex = introduced_[candidate.start];
        candidate.next_kept = first_kept_[first_vertex];
        first_kept_[first_vertex] = int(i);
        moves.push_back(candidate.move);
    }
    for (const Candidate& candidate : candidates_) first_kept_[introduced_[candidate.start]] = -1;
}

// Whether `candidate` introduces all that some kept move does. Such a move is listed at one of its vertices.
bool MoveFinder::contains_kept_move(const Candidate& candidate) {
    const std::span<const int> introduced = introduced_by(candidate);
    ++stamp_;
    for (int v : introduced) mark_[v] = stamp_;
    const auto is_marked = [&](int v) { return mark_[v] == stamp_; };
    for (int v : introduced) {
        for (int kept = first_kept_[v]; kept >= 0; kept = candidates_[kept].next_kept) {
            if (std::ranges::all_of(introduced_by(candidates_[kept]), is_marked)) return true;
        }
    }
    return false;
}
