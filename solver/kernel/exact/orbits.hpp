// Symmetry reduction: recognises vertex sets that are images of each other under a group of automorphisms.
//
// Each set is mapped to a canonical image, so that equal images reveal symmetric sets. Trying every element
// of a large group would be too slow. So at the upper levels of the stabiliser chain, only those choices are
// followed that bring a vertex of least colour to the base point, where the colours depend on the set. The
// small subgroup below those levels is tried in full, and the image with the least hash wins.
//
// Unlike a true canonical form, this follows only a bounded number of ties. An orbit may thus get several
// images, which costs time but never correctness.
#pragma once

#include "exact/group.hpp"
#include "graph/prefix.hpp"

class Orbits {
public:
    struct CanonicalImage {
        uint64_t hash = 0;
        uint64_t element = 0;  // the code of the group element that takes the set to this image
    };

    Orbits(const Graph& graph, const Group& group);

    CanonicalImage canonical_image(const Prefix& prefix);

    int64_t work() const { return work_; }

private:
    void colour_vertices(const Prefix& prefix);
    void search_level(size_t depth, uint64_t element);
    void try_subgroup(uint64_t element);

    const Graph& graph_;
    const Group& group_;
    size_t upper_levels_ = 0;
    size_t subgroup_order_;
    // For each point, a row with the Zobrist key of its image under each element of the subgroup.
    std::vector<uint64_t> image_keys_;
    int64_t work_ = 0;

    // The state of one call of `canonical_image`.
    std::vector<uint64_t> image_hashes_;  // of the set under each element of the subgroup
    std::vector<uint64_t> colours_;
    std::vector<char> is_member_;
    std::vector<Vertices> vertex_at_;  // for each depth, the vertex that the choices so far put at each point
    CanonicalImage best_;
    int leaves_tried_ = 0;
};
