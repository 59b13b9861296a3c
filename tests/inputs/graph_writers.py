"""Each format as text. networkx writes those that it knows; the others follow their specifications."""

import json

import networkx as nx


def pace(graph):
    edges = [f"{u + 1} {v + 1}" for u, v in graph.edges()]
    return "\n".join(["c a comment", f"p tw {len(graph)} {len(edges)}", *edges, ""])


def dimacs(graph):
    edges = [f"e {u + 1} {v + 1}" for u, v in graph.edges()]
    return "\n".join(["c a comment", f"p edge {len(graph)} {len(edges)}", *edges, ""])


def vsplib(graph):
    edges = [f"{u + 1} {v + 1}" for u, v in graph.edges()]
    return "\n".join(["Nombre del problema: x", f"{len(graph)} {len(graph)} {len(edges)}", *edges, ""])


def mtx(graph):
    entries = [f"{max(edge) + 1} {min(edge) + 1} 0.5" for edge in graph.edges()]
    banner = "%%MatrixMarket matrix coordinate real symmetric"
    return "\n".join([banner, "% a comment", f"{len(graph)} {len(graph)} {len(entries)}", *entries, ""])


def metis(graph):
    lines = [" ".join(str(u + 1) for u in graph[v]) for v in range(len(graph))]
    return "\n".join([f"{len(graph)} {graph.size()}", *lines, ""])


def dot(graph):
    statements = [*(f"{v};" for v in graph), *(f"{u} -- {v} [weight=2];" for u, v in graph.edges())]
    return "\n".join(["graph G {", *statements, "}", ""])


def csv(graph):
    return "\n".join(["source,target,weight", *(f"{u},{v},1" for u, v in graph.edges()), ""])


def node_link(graph):
    return json.dumps(nx.node_link_data(graph, edges="links"), indent=1)


def steinlib(graph):
    edges = [f"E {u + 1} {v + 1} 1" for u, v in graph.edges()]
    return "\n".join(
        ["SECTION Graph", f"Nodes {len(graph)}", f"Edges {len(edges)}", *edges, "END", "EOF", ""]
    )


def cnf(graph):
    clauses = [f"{u + 1} -{v + 1} 0" for u, v in graph.edges()]
    return "\n".join([f"p cnf {len(graph)} {len(clauses)}", *clauses, ""])


def sif(graph):
    return "\n".join([*map(str, nx.isolates(graph)), *(f"{u} pp {v}" for u, v in graph.edges()), ""])


def tgf(graph):
    return "\n".join(
        [*(f"{v + 1} {v}" for v in graph), "#", *(f"{u + 1} {v + 1}" for u, v in graph.edges()), ""]
    )


def lgl(graph):
    return "".join(f"# {v}\n" + "".join(f"{u}\n" for u in graph[v] if u > v) for v in graph)


def konect(graph):
    return "\n".join(["% sym unweighted", *(f"{u + 1} {v + 1}" for u, v in graph.edges()), ""])


def lines_of(generate):
    return lambda graph: "\n".join(generate(graph)) + "\n"


# For each extension, the writer and the name of vertex 0.
WRITERS = {
    "gr": (pace, 1),
    "col": (dimacs, 1),
    "mtx.rnd": (vsplib, 1),
    "mtx": (mtx, 1),
    "graph": (metis, 1),
    "dot": (dot, 0),
    "csv": (csv, 0),
    "edgelist": (lines_of(nx.generate_edgelist), 0),
    "gml": (lines_of(nx.generate_gml), 0),
    "graphml": (lines_of(nx.generate_graphml), 0),
    "g6": (lambda graph: nx.to_graph6_bytes(graph, header=False).decode(), 0),
    "s6": (lambda graph: nx.to_sparse6_bytes(graph).decode(), 0),
}
# These have no count or closing mark that every saving keeps, so they get fewer of the tests.
FURTHER_WRITERS = {
    "net": (lines_of(nx.generate_pajek), 0),
    "gexf": (lines_of(nx.generate_gexf), 0),
    "json": (node_link, 0),
    "adjlist": (lines_of(nx.generate_adjlist), 0),
    "stp": (steinlib, 1),
    "cnf": (cnf, 1),
    "sif": (sif, 0),
    "tgf": (tgf, 0),
    "lgl": (lgl, 0),
    "konect": (konect, 1),
}
