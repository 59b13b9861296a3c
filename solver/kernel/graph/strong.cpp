#include "graph/strong.hpp"

#include <algorithm>

// The search keeps its own stack, because recursion would overflow on a long path.
static Vertices by_finishing_time(const Graph& graph) {
    struct Frame {
        int vertex;
        size_t next_arc;
    };
    std::vector<Frame> stack;
    std::vector<char> seen(graph.order());
    const auto visit = [&](int v) {
        if (seen[v]) return;
        seen[v] = true;
        stack.push_back({v, 0});
    };
    Vertices finished;
    for (int root = 0; root < graph.order(); ++root) {
        visit(root);
        while (!stack.empty()) {
            Frame& frame = stack.back();
            const auto heads = graph.out_neighbours(frame.vertex);
            if (frame.next_arc < heads.size()) {
                visit(heads[frame.next_arc++]);
            } else {
                finished.push_back(frame.vertex);
                stack.pop_back();
            }
        }
    }
    return finished;
}

std::vector<Vertices> strong_components(const Graph& graph) {
    Vertices roots = by_finishing_time(graph);
    std::ranges::reverse(roots);
    std::vector<char> assigned(graph.order());
    std::vector<Vertices> components;
    for (int root : roots) {
        if (assigned[root]) continue;
        assigned[root] = true;
        Vertices component{root};
        for (size_t i = 0; i < component.size(); ++i) {
            for (int u : graph.neighbours(component[i])) {
                if (assigned[u]) continue;
                assigned[u] = true;
                component.push_back(u);
            }
        }
        components.push_back(std::move(component));
    }
    return components;
}
