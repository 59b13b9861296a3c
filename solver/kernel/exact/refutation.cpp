#include "exact/refutation.hpp"

#include <map>

// What a logged set is marked with until it gets its number in the proof.
static constexpr int UNNEEDED = -1;
static constexpr int NEEDED_AS_IMAGE = -2;
static constexpr int NEEDED_AS_ROW = -3;

// Larger layers write out more automorphisms, and smaller ones need more intermediate images.
static constexpr uint64_t MAX_ELEMENTS_PER_LAYER = 400;

int Refutation::add_exhausted(std::span<const uint8_t> row, std::span<const int> dependencies) {
    rows_.insert(rows_.end(), row.begin(), row.end());
    dependencies_.insert(dependencies_.end(), dependencies.begin(), dependencies.end());
    dependencies_start_.push_back(dependencies_.size());
    return size() - 1;
}

int Refutation::add_committed(std::span<const uint8_t> row, int target, const std::vector<Vertices>& paths) {
    commitments_.push_back({size(), packed_paths_.size()});
    packed_paths_.push_back(int(paths.size()));
    for (const Vertices& path : paths) {
        packed_paths_.push_back(int(path.size()));
        packed_paths_.insert(packed_paths_.end(), path.begin(), path.end());
    }
    return add_exhausted(row, {&target, 1});
}

int Refutation::add_image(std::span<const uint8_t> row, int source, uint64_t element) {
    images_.push_back({size(), element});
    return add_exhausted(row, {&source, 1});
}

Family Refutation::family(const Group* group) const {
    Family family;
    Vertices number = mark_needed_sets();
    int next_number = 0;
    for (int set = 0; set < size(); ++set) {
        if (number[set] != NEEDED_AS_ROW) continue;
        number[set] = next_number++;
        family.rows.append(reinterpret_cast<const char*>(&rows_[set * row_bytes_]), row_bytes_);
    }
    if (group) list_images(*group, number, next_number, family);
    for (const Commitment& commitment : commitments_) {
        if (number[commitment.set] == UNNEEDED) continue;
        const int target = dependencies(commitment.set)[0];
        family.commitments.emplace_back(number[commitment.set], number[target], unpack_paths(commitment));
    }
    return family;
}

// A set depends only on earlier ones, so one backward pass finds all that the last set needs.
Vertices Refutation::mark_needed_sets() const {
    Vertices marks(size(), UNNEEDED);
    marks.back() = NEEDED_AS_ROW;
    for (int set = size() - 1; set >= 0; --set) {
        if (marks[set] == UNNEEDED) continue;
        for (int dependency : dependencies(set)) marks[dependency] = NEEDED_AS_ROW;
    }
    for (const Image& image : images_) {
        if (marks[image.set] != UNNEEDED) marks[image.set] = NEEDED_AS_IMAGE;
    }
    return marks;
}

// Adds the blocks of images to `family`, and gives the images their numbers.
//
// Each block writes out its automorphism, so a block for each element of a large group would be too much.
// Instead the stabiliser chain is cut into layers of a few levels. Each element is a product of one factor
// from each layer, and a set reaches its image through one intermediate image for each factor.
void Refutation::list_images(const Group& group, Vertices& number, int next_number, Family& family) const {
    // Each image starts with the number of its source, and gets a new number with each factor.
    std::vector<Image> needed_images;
    for (const Image& image : images_) {
        if (number[image.set] != NEEDED_AS_IMAGE) continue;
        const int source = dependencies(image.set)[0];
        number[image.set] = number[source];
        needed_images.push_back(image);
    }
    const auto& levels = group.levels();
    uint64_t remaining_order = group.order();  // of the subgroup below the layers so far
    for (size_t i = 0; i < levels.size(); ++i) {
        const bool next_level_fits =
            i + 1 < levels.size() && remaining_order / levels[i + 1].place_value <= MAX_ELEMENTS_PER_LAYER;
        if (next_level_fits) continue;
        std::map<uint64_t, Vertices> sets_by_factor;
        for (const auto& [set, element] : needed_images) {
            // This keeps only the layer's digits of the code. The identity has the code 0.
            const uint64_t factor = element % remaining_order - element % levels[i].place_value;
            if (factor != 0) sets_by_factor[factor].push_back(set);
        }
        for (const auto& [factor, sets] : sets_by_factor) {
            std::vector<uint32_t> sources;
            for (int set : sets) {
                sources.push_back(number[set]);
                number[set] = next_number++;
            }
            family.images.emplace_back(group.permutation(factor), std::move(sources));
        }
        remaining_order = levels[i].place_value;
    }
}

std::vector<Vertices> Refutation::unpack_paths(const Commitment& commitment) const {
    const int* cursor = &packed_paths_[commitment.paths_start];
    const int path_count = *cursor++;
    std::vector<Vertices> paths(path_count);
    for (Vertices& path : paths) {
        const int length = *cursor++;
        path.assign(cursor, cursor + length);
        cursor += length;
    }
    return paths;
}
