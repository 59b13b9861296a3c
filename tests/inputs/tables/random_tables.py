"""Random graphs, written as tables in the many ways that people and programs write them."""

import csv
import io
from dataclasses import dataclass, field
from random import Random

import networkx as nx

HEADERS = [
    ("source", "target"),
    ("From", "To"),
    ("u", "v"),
    ("node1", "node2"),
    ("from_stop_id", "to_stop_id"),
    ("person1", "person2"),
    ("employee", "manager"),
    ("bus0", "bus1"),
]
EXTRAS = {
    "weight": lambda rng, row: rng.randint(1, 9),
    "length": lambda rng, row: round(rng.uniform(0.1, 99), 2),
    "year": lambda rng, row: rng.randint(1990, 2020),
    "time": lambda rng, row: 1_600_000_000 + 977 * row,
    "type": lambda rng, row: "Undirected",
    "colour": lambda rng, row: rng.choice(["red", "green", "blue"]),
    "note": lambda rng, row: rng.choice(["seen; twice", "a, b", "x|y", 'say "hi"', "plain"]),
    "edge_id": lambda rng, row: f"e{row}",
}


@dataclass
class Written:
    text: str
    vertices: set
    edges: set
    columns: list
    """The pairs of columns that give edges, such as "1,2". A table that holds no graph has none."""
    clear: bool
    """A person would know the columns: there is a header, or the ends come first."""
    labels: dict = field(default_factory=dict)
    """Each vertex's label, where the table has labels too. The graph of the labels is as true."""


def word(rng):
    return "".join(rng.choice("bdfklmnprst") + rng.choice("aeiou") for _ in range(3))


def random_table(seed):
    rng = Random(seed)
    order = rng.choice([6, 10, 30, 100])
    graph = rng.choice(
        [nx.random_labeled_tree(order, seed=seed), *[nx.gnm_random_graph(order, 2 * order, seed=seed)] * 3]
    )
    words = list(dict.fromkeys(word(rng) for _ in range(3 * order)))
    gap = rng.choice([" ", " ", ", "])
    spell = rng.choice(
        [
            str,
            lambda v: str(v + 1),
            lambda v: str(1000 + 37 * v),
            lambda v: f"n{v}",
            words.__getitem__,
            lambda v: f"{words[v].title()}{gap}{words[v + order].title()}",
        ]
    )
    edges = [(spell(u), spell(v)) for u, v in graph.edges]
    if rng.random() < 0.5:
        edges = [edge[:: rng.choice((1, -1))] for edge in rng.sample(edges, len(edges))]
    columns = list(zip(rng.choice(HEADERS), zip(*edges, strict=True), strict=True))
    ends = list(columns)
    for name in rng.sample(sorted(EXTRAS), rng.choice([0, 1, 1, 2, 3])):
        place = len(columns) if rng.random() < 0.6 else rng.randint(0, len(columns))
        columns.insert(place, (name, [EXTRAS[name](rng, row) for row in range(len(edges))]))
    if rng.random() < 0.3:
        index = list(range(first := rng.randrange(2), first + len(edges)))
        columns.insert(
            0, (rng.choice(["", "id"]), rng.sample(index, len(index)) if rng.random() < 0.3 else index)
        )

    header = rng.random() < 0.6
    text = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
    separator = rng.choice(",,;\t |")
    writer = csv.writer(text, delimiter=separator, quoting=quoting, lineterminator="\n")
    if header:
        names = [name for name, _ in columns]
        writer.writerow(names[1:] if names[0] == "" and separator == " " else names)
    writer.writerows(zip(*(cells for _, cells in columns), strict=True))
    places = ",".join(str(columns.index(end) + 1) for end in ends)
    vertices = {end for edge in edges for end in edge}
    clear = header or columns[:2] == ends
    return Written(text.getvalue(), vertices, set(map(frozenset, edges)), [places], clear)
