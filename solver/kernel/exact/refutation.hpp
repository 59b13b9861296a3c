// The proof log of exact search.
//
// A set is refuted when no layout of the wanted width begins with it. The search logs each such set with the
// reason and with the earlier sets that the reason depends on. At the end the log is trimmed backwards from
// the empty set, much as a SAT proof is trimmed from the empty clause. What is left is a proof by the rule
// `exhaustion` of docs/certificates.md.
#pragma once

#include <string>
#include <tuple>

#include "exact/group.hpp"

// The fields of an exhaustion proof.
struct Family {
    // The listed sets, as one bitset after another.
    std::string rows;
    // The number of a set, the number of the larger set that it is committed to, and the paths between them.
    std::vector<std::tuple<int, int, std::vector<Vertices>>> commitments;
    // An automorphism, and the numbers of the sets whose images under it get the next numbers.
    std::vector<std::pair<Permutation, std::vector<uint32_t>>> images;
};

class Refutation {
public:
    explicit Refutation(size_t row_bytes) : row_bytes_(row_bytes) {}

    // Each of these logs the set whose bitset is `row`, and returns its id. Ids count up from 0.

    // The moves that had to be tried from the set lead to the refuted sets `dependencies`.
    int add_exhausted(std::span<const uint8_t> row, std::span<const int> dependencies);
    // The set is committed to the refuted set `target`, as the disjoint `paths` justify.
    int add_committed(std::span<const uint8_t> row, int target, const std::vector<Vertices>& paths);
    // The set is the image of the refuted set `source` under a group element.
    int add_image(std::span<const uint8_t> row, int source, uint64_t element);

    // The proof of the last set logged. `group` may be null if there are no images.
    Family family(const Group* group) const;

private:
    struct Commitment {
        int set;
        size_t paths_start;  // in `packed_paths_`
    };

    struct Image {
        int set;
        uint64_t element;
    };

    int size() const { return int(dependencies_start_.size()) - 1; }
    std::span<const int> dependencies(int set) const {
        return {dependencies_.data() + dependencies_start_[set],
                dependencies_.data() + dependencies_start_[set + 1]};
    }

    Vertices mark_needed_sets() const;
    void list_images(const Group& group, Vertices& number, int next_number, Family& family) const;
    std::vector<Vertices> unpack_paths(const Commitment& commitment) const;

    // There can be many millions of sets, so their data lies in a few flat arrays.
    const size_t row_bytes_;
    std::vector<uint8_t> rows_;
    Vertices dependencies_;
    std::vector<size_t> dependencies_start_{0};
    Vertices packed_paths_;  // for each commitment: the number of paths, then each one's length and vertices
    std::vector<Commitment> commitments_;
    std::vector<Image> images_;
};
