"""Pathwidth straight from the definition of vertex separation: the reference for small graphs."""

import networkx as nx


def brute_force_pathwidth(graph):
    if not graph:
        return -1
    index = {vertex: i for i, vertex in enumerate(graph)}
    neighbours = [sum(1 << index[u] for u in graph[v] if u != v) for v in graph]
    best = [0] * (1 << len(graph))
    for prefix in range(1, len(best)):
        members = [v for v in range(len(graph)) if prefix >> v & 1]
        border = sum(1 for v in members if neighbours[v] & ~prefix)
        best[prefix] = max(border, min(best[prefix ^ 1 << v] for v in members))
    return best[-1]


def small_graphs(most_vertices=7):
    """Every graph of up to `most_vertices` <= 7 vertices, up to isomorphism."""
    return [graph for graph in nx.graph_atlas_g() if len(graph) <= most_vertices]


def decomposition_width(graph, bags):
    """The width of `bags`, after asserting the axioms of a path decomposition."""
    places = {vertex: [] for vertex in graph}
    for place, bag in enumerate(bags):
        for vertex in bag:
            places[vertex].append(place)
    for held in places.values():
        assert held
        assert held[-1] - held[0] + 1 == len(held)
    for u, v in graph.edges():
        assert places[u][0] <= places[v][-1]
        assert places[v][0] <= places[u][-1]
    return max(map(len, bags), default=0) - 1
