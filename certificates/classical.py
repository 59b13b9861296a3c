"""Write the certificates of classical graphs into this folder, and their index."""

import subprocess
import sys
from itertools import combinations, product
from pathlib import Path
from typing import Any

import networkx as nx

import pathwidth

FOLDER = Path(__file__).parent


def queens(side: int) -> "nx.Graph[Any]":
    """The squares of a chessboard, adjacent if a queen can move from one to the other."""
    pairs = combinations(product(range(side), repeat=2), 2)
    return nx.Graph(
        ((a, b), (c, d)) for (a, b), (c, d) in pairs if a == c or b == d or abs(a - c) == abs(b - d)
    )


def graphs() -> dict[str, "nx.Graph[Any]"]:
    return {
        "petersen": nx.petersen_graph(),
        "cage-3-6-heawood": nx.heawood_graph(),
        "cage-3-7-mcgee": nx.LCF_graph(24, [12, 7, -7], 8),
        "cage-3-8-tutte-coxeter": nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5),
        "cage-7-5-hoffman-singleton": nx.hoffman_singleton_graph(),
        "chvatal": nx.chvatal_graph(),
        "desargues": nx.desargues_graph(),
        "dodecahedron": nx.dodecahedral_graph(),
        "icosahedron": nx.icosahedral_graph(),
        "moebius-kantor": nx.moebius_kantor_graph(),
        "pappus": nx.pappus_graph(),
        "tutte": nx.tutte_graph(),
        **{f"cube-{d}": nx.convert_node_labels_to_integers(nx.hypercube_graph(d)) for d in range(3, 7)},
        **{f"grid-{side:02}": nx.grid_2d_graph(side, side) for side in (3, 4, 5, 6, 12, 20)},
        **{f"mycielski-{colours}": nx.mycielski_graph(colours) for colours in range(3, 7)},
        **{f"queens-{side}": queens(side) for side in range(4, 8)},
        **{f"tree-binary-{height}": nx.balanced_tree(2, height) for height in (3, 5, 7)},
        **{f"tree-ternary-{height}": nx.balanced_tree(3, height) for height in (2, 3, 4)},
    }


def main() -> None:
    for name, graph in graphs().items():
        pathwidth.solve(graph).certificate.save(FOLDER / f"{name}.json")
    subprocess.run(
        [sys.executable, "-m", "pathwidth", "report", FOLDER, "-o", FOLDER / "INDEX.md"], check=True
    )


if __name__ == "__main__":
    main()
