#include "exact/search.hpp"

#include <algorithm>
#include <stdexcept>

// Beyond about this many sets the table outgrows the processor's cache, and each set counts as more work.
static constexpr size_t SETS_THAT_FIT_IN_CACHE = 100'000;

Search::Search(const Graph& graph, int k, int reach, const Group* group, const Ends& ends)
    : graph_(graph),
      k_(k),
      logs_proof_(reach == 0 && ends.first.empty() && ends.last.empty()),
      prefix_(graph, ends),
      move_finder_(graph, prefix_, reach),
      linkage_(graph),
      group_(group),
      refutation_(prefix_.bitset().size()) {
    if (k < 0 || reach < 0) throw std::invalid_argument("k and reach must not be negative");
    if (group && logs_proof_) orbits_.emplace(graph, *group);
    for (int v : ends.first) prefix_.introduce(v);
    descend();
}

Outcome Search::run(int64_t work) {
    const int64_t work_limit = this->work() + work;
    while (outcome_ == Outcome::RUNNING && this->work() < work_limit) {
        BranchPoint& branch_point = branch_points_.back();
        work_ += 20;
        if (branch_point.next_move == moves_.size()) {
            close_branch_point();
            continue;
        }
        const Move& move = moves_[branch_point.next_move++];
        const int id = refuted_.find(move.result);
        if (id != Table::ABSENT) {
            dependencies_.push_back(id);
        } else {
            make_move(move.vertex);
            descend();
        }
    }
    return outcome_;
}

int64_t Search::work() const {
    return work_ + move_finder_.work() + linkage_.work() + (orbits_ ? orbits_->work() : 0);
}

Family Search::family() const {
    if (outcome_ != Outcome::EXHAUSTED || !logs_proof_) throw std::logic_error("the search has no proof");
    return refutation_.family(group_);
}

void Search::set_reach(int reach) {
    if (logs_proof_ || reach < 1) {
        throw std::invalid_argument("the reach must be positive, and the search a heuristic one");
    }
    move_finder_.set_reach(reach);
}

void Search::restart(int size) {
    if (logs_proof_ || size < 0 || size > deepest()) throw std::invalid_argument("cannot restart there");
    const int kept = std::min(shared_with_deepest_, size);
    work_ += 40 * (prefix_.size() + size - 2 * kept);
    truncate(kept);
    while (prefix_.size() < size) prefix_.introduce(deepest_[prefix_.size()]);
    prefix_.rescan_unit_moves();
    shared_with_deepest_ = size;
    drop_branch_points(0);
    steps_.clear();
    refuted_ = Table();
    outcome_ = Outcome::RUNNING;
    descend();
}

void Search::make_move(int v) {
    const int old_size = prefix_.size();
    prefix_.move(v);
    const Vertices& trail = prefix_.trail();
    work_ += 60;
    for (int i = old_size; i < prefix_.size(); ++i) work_ += 20 + 4 * graph_.degree(trail[i]);
    if (logs_proof_ || prefix_.size() <= deepest()) return;
    // This is the longest prefix so far. Copying only the part that differs keeps a long descent linear.
    deepest_.resize(shared_with_deepest_);
    deepest_.insert(deepest_.end(), trail.begin() + shared_with_deepest_, trail.end());
    shared_with_deepest_ = prefix_.size();
}

void Search::truncate(int size) {
    prefix_.truncate(size);
    shared_with_deepest_ = std::min(shared_with_deepest_, size);
}

// Follows free moves and commitments from a new set, until it reaches a refuted set, a branch point or the
// end of the layout.
void Search::descend() {
    while (prefix_.unfinished() > 0) {
        Orbits::CanonicalImage canonical;
        const int id = look_up(canonical);
        const bool is_refuted = id != Table::ABSENT;
        const int free_vertex = is_refuted ? -1 : free_move();
        if (free_vertex < 0) {
            const bool retreated = commit_or_retreat();
            if (retreated) continue;
        }
        steps_.push_back({prefix_.hash(), prefix_.size(), canonical});
        if (is_refuted) {
            backtrack(id);
            return;
        }
        if (free_vertex < 0) {
            open_branch_point();
            return;
        }
        make_move(free_vertex);
    }
    outcome_ = Outcome::FOUND;
}

// Returns the id of the current set if it or a symmetric set is refuted, and otherwise ABSENT. If it has to
// compute the set's canonical image, it leaves that in `canonical`.
int Search::look_up(Orbits::CanonicalImage& canonical) {
    const int id = refuted_.find(prefix_.hash());
    if (id != Table::ABSENT || !orbits_) return id;
    canonical = orbits_->canonical_image(prefix_);
    const int index = refuted_orbits_.find(canonical.hash);
    if (index == Table::ABSENT) return Table::ABSENT;
    const Representative source = representatives_[index];
    const uint64_t source_to_current = group_->quotient(source.to_canonical, canonical.element);
    const int image_id = refutation_.add_image(prefix_.bitset(), source.id, source_to_current);
    refuted_.insert(prefix_.hash(), image_id);
    work_ += 200;
    return image_id;
}

// Returns the vertex of a free move. If there is none, it returns -1 and fills `found_moves_`.
int Search::free_move() {
    const int unit_move = logs_proof_ ? prefix_.lowest_unit_move() : prefix_.any_unit_move();
    if (unit_move >= 0) return unit_move;
    return move_finder_.find(k_ + 1 - border_size(), found_moves_);
}

// Commits to the current set all branch points whose border is at least as large. If a smaller cut lies in
// between, it goes back to that cut instead. Returns whether it went back.
bool Search::commit_or_retreat() {
    size_t first = branch_points_.size();
    while (first > 0 && branch_points_[first - 1].border_size >= border_size()) --first;
    if (first == branch_points_.size()) return false;

    if (!link_border_to(steps_[branch_points_[first].step].size)) {
        retreat_to_cut(first);
        return true;
    }
    const auto paths = logs_proof_ ? std::make_shared<std::vector<Vertices>>(linkage_.paths()) : nullptr;
    for (size_t i = first; i < branch_points_.size(); ++i) {
        Step& step = steps_[branch_points_[i].step];
        step.committed_to = int(steps_.size());  // the current set is about to become this step
        step.paths = paths;
    }
    drop_branch_points(first);
    return false;
}

// Whether disjoint paths link the whole border to the earlier prefix of this size. By Menger's theorem, they
// do unless some set between the two has a smaller border.
bool Search::link_border_to(int earlier_size) {
    // A border vertex that the earlier prefix holds is a path by itself, which no other path may use.
    new_border_.clear();
    for (int v : prefix_.border()) {
        if (prefix_.position(v) >= earlier_size) new_border_.push_back(v);
    }
    const auto role = [&](int v) {
        if (prefix_.position(v) < earlier_size)
            return prefix_.missing(v) > 0 ? Linkage::BLOCKED : Linkage::END;
        return prefix_.contains(v) ? Linkage::INNER : Linkage::BLOCKED;
    };
    return linkage_.link(new_border_, role) == int(new_border_.size());
}

// Rebuilds the prefix from the branch point on, without the vertices beyond the minimum cut. Border sizes are
// submodular, so leaving those out widens no prefix.
void Search::retreat_to_cut(size_t branch_point) {
    const int step = branch_points_[branch_point].step;
    const int earlier_size = steps_[step].size;
    Vertices kept;
    for (int v : std::span(prefix_.trail()).subspan(earlier_size)) {
        // The paths were sought backwards, so what lies before the cut for them lies beyond it here.
        if (!linkage_.before_cut(v)) kept.push_back(v);
    }
    work_ += 50 * (prefix_.size() - earlier_size);
    drop_branch_points(branch_point + 1);
    steps_.resize(step + 1);
    truncate(earlier_size);
    for (int v : kept) prefix_.introduce(v);
}

void Search::open_branch_point() {
    branch_points_.push_back({.step = int(steps_.size()) - 1,
                              .border_size = border_size(),
                              .first_move = moves_.size(),
                              .next_move = moves_.size(),
                              .first_dependency = dependencies_.size()});
    for (const Move& move : found_moves_) {
        refuted_.prefetch(move.result);
        moves_.push_back(move);
    }
}

// Refutes the last branch point, all of whose moves have led to refuted sets.
void Search::close_branch_point() {
    const auto results = std::span(dependencies_).subspan(branch_points_.back().first_dependency);
    const int id = record_refuted(steps_.back(), results);
    drop_branch_points(branch_points_.size() - 1);
    backtrack(id);
}

// Removes the branch points from the index `first` on. Their steps stay on the path.
void Search::drop_branch_points(size_t first) {
    if (first == branch_points_.size()) return;
    moves_.resize(branch_points_[first].first_move);
    dependencies_.resize(branch_points_[first].first_dependency);
    branch_points_.resize(first);
}

// The last step has been refuted with this id. The steps since the last branch point had no alternatives, so
// this refutes them too, and returns to that branch point.
void Search::backtrack(int id) {
    const int first = branch_points_.empty() ? 0 : branch_points_.back().step + 1;
    steps_.back().id = id;
    for (int i = int(steps_.size()) - 2; i >= first; --i) {
        Step& step = steps_[i];
        truncate(step.size);
        const int successor = step.committed_to >= 0 ? step.committed_to : i + 1;
        step.id = record_refuted(step, {&steps_[successor].id, 1});
        id = step.id;
    }
    steps_.resize(first);
    if (branch_points_.empty()) {
        outcome_ = Outcome::EXHAUSTED;
        return;
    }
    truncate(steps_.back().size);
    dependencies_.push_back(id);
}

// Stores `step`, which must be the current set, as refuted. Returns its id, which is 0 without a proof log.
int Search::record_refuted(const Step& step, std::span<const int> dependencies) {
    int id = 0;
    if (logs_proof_) {
        if (step.committed_to >= 0) {
            id = refutation_.add_committed(prefix_.bitset(), dependencies[0], paths_from_prefix(*step.paths));
        } else {
            id = refutation_.add_exhausted(prefix_.bitset(), dependencies);
        }
        work_ += prefix_.bitset().size();
    }
    refuted_.insert(step.hash, id);
    work_ += refuted_.size() > SETS_THAT_FIT_IN_CACHE ? 250 : 40;
    if (orbits_) {
        refuted_orbits_.insert(step.canonical.hash, int(representatives_.size()));
        representatives_.push_back({id, step.canonical.element});
    }
    return id;
}

// The paths of a commitment start in the earliest set that was committed with them. For the current set, each
// is cut to start at its last vertex in this set. A path of one vertex is not written.
std::vector<Vertices> Search::paths_from_prefix(const std::vector<Vertices>& paths) const {
    std::vector<Vertices> result;
    for (const Vertices& path : paths) {
        auto start = path.end() - 1;
        while (!prefix_.contains(*start)) --start;
        if (start != path.end() - 1) result.emplace_back(start, path.end());
    }
    return result;
}
