// Pack trees for the rule `routing`, for given weights.
//
// This solves a linear program by column generation. Each tree has a real multiplicity, and their sum is to
// be as large as possible while no vertex has a load above 1. That limit is replaced by a penalty that is
// exponential in the load, and the penalty's slope serves as the vertex's length. New trees are shortest-path
// trees. Between them, Newton steps adjust the multiplicities of the old ones, which lets far fewer trees
// give the same bound than with multiplicative weights alone. That keeps the certificate small.
#pragma once

#include "graph/outcome.hpp"
#include "graph/random.hpp"
#include "routing/path_tree.hpp"

// The trees as the rule lists them, and the bound that they prove.
struct Packing {
    struct Tree {
        int root;
        int multiplicity;
        std::vector<uint16_t> tour;
    };

    int width = 0;
    std::vector<Tree> trees;
};

class TreePacking {
public:
    // The graph is connected. All trees together have at most about `most_nodes` nodes.
    TreePacking(const Graph& graph, const Vertices& weights, int64_t most_nodes, uint64_t seed);

    // Always RUNNING, since the packing can always be improved.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }
    int64_t trees_grown() const { return trees_grown_; }

    // The exponent of the penalty. Raising it slowly brings the packing nearer to the optimum.
    float steepness = 1;

    // The bound that the trees prove now.
    int width() const;
    Packing packing() const;

private:
    struct Node {
        uint16_t vertex;
        uint16_t parent;
        float load;  // 1 stands for half of all weight, which is the most that a tree can load a vertex with
    };
    struct Tree {
        std::vector<Node> nodes;  // each after its parent
        float multiplicity = 0;
    };

    void add_tree();
    void adjust(size_t index);
    void change_multiplicity(Tree& tree, float change);
    void remove(size_t index);
    Vertices whole_multiplicities() const;
    std::vector<uint16_t> tour(const Tree& tree) const;

    const Graph& graph_;
    const int64_t most_nodes_;
    PathTree path_tree_;
    Random random_;
    Reals weights_;
    Vertices terminals_;  // the vertices of positive weight
    int half_;            // half of all weight, rounded up
    std::vector<Tree> trees_;
    Reals loads_;
    Reals lengths_;
    size_t next_to_adjust_ = 0;
    int64_t nodes_ = 0;
    int64_t trees_grown_ = 0;
    int64_t work_ = 0;
};
