// Beam search for a layout of width at most k.
//
// A state is a prefix in which some vertices are finished. To finish a vertex is to introduce it and its
// neighbours, and to take it out of the border. Each round finishes one more vertex in every state, in
// several ways, and keeps the best few results. A state is better if its border is small and if it has much
// promise, which measures how many vertices are nearly done and so will soon leave the border cheaply.
//
// The order in which the vertices are finished, read backwards, is a layout of the same width. So the search
// runs on the reversed graph, from the last end to the first.
#pragma once

#include "graph/ends.hpp"
#include "graph/outcome.hpp"
#include "graph/random.hpp"

class Beam {
public:
    // `breadth` is the number of states to keep. `start` is the first vertex to finish, or -1 for any. The
    // seed breaks ties, and also chooses the parameters of the score.
    Beam(const Graph& graph, int k, int breadth, int start, uint64_t seed, const Ends& ends);

    // Favours states that finish the vertices in the order of `guide`: finishing a vertex costs `pull` times
    // its index there. Call this before `run`.
    void follow(const Vertices& guide, double pull);

    // Returns FOUND when `ordering` is ready, and EXHAUSTED if no state is left.
    Outcome run(int64_t work);
    int64_t work() const { return work_; }
    Vertices ordering() const;

private:
    struct State {
        uint64_t hash;  // of the set of finished vertices
        int border_size;
        float promise;
        int last_entry;  // in `history_`, or -1
    };
    // A state of the next round, which is built only if it survives.
    struct Child {
        float score;  // lower is better
        int parent;
        int vertex;  // the one to finish
    };
    struct HistoryEntry {
        int previous_entry;
        int vertex;
    };

    // The count of missing vertices for a vertex that is finished or must never be. It may still fall by the
    // vertex's degree, and stays above all true counts even then.
    static constexpr uint16_t FINISHED = 0x7fff;

    void draw_score_parameters();
    void run_round();
    void propose_children(int parent);
    void keep_best_children(size_t count);
    void rescore_distinct_children(size_t count);
    float promise_after(int parent, int v);
    void add_next_state(const Child& child);

    const Graph graph_;  // reversed
    const Vertices first_end_;
    const int k_;
    const int start_;
    const size_t breadth_;
    const size_t order_;
    Random random_;

    std::vector<float> promise_by_missing_;  // what a vertex contributes, by how many vertices it misses
    std::vector<float> guide_penalty_;       // for finishing each vertex
    float noise_;

    // The beam. Each of the two matrices has a row for each state and a column for each vertex.
    std::vector<State> states_;
    std::vector<uint16_t> missing_;  // how many vertices finishing it would introduce, or FINISHED
    std::vector<uint8_t> in_prefix_;
    // The same for the next round, while it is being built.
    std::vector<State> next_states_;
    std::vector<uint16_t> next_missing_;
    std::vector<uint8_t> next_in_prefix_;

    std::vector<Child> children_;
    std::vector<HistoryEntry> history_;  // the vertices that each state has finished, as linked lists
    Vertices introduced_;                // by the move that `promise_after` looked at last
    size_t finished_count_ = 0;
    int64_t work_ = 0;
};
