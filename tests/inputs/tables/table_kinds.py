"""Random tables that are more than one edge a row, and tables that only look so.

Each kind is a function from a random generator to a `Written` table. A column is a pair of its title and
its cells, in which None is a missing value.
"""

import csv
import io
import json
from functools import partial
from random import Random

import networkx as nx
from random_tables import Written, random_table, word

MISSING_WORDS = ["NULL", "null", "NA", "N/A", "None", "\\N", "-"]
MISSING_NUMBERS = ["0", "-1"]
PROPERTIES = {
    "department": lambda rng: rng.choice(["Sales", "R&D", "Legal", "IT/Ops"]),
    "salary": lambda rng: rng.randrange(30_000, 90_000, 500),
    "born": lambda rng: rng.randint(1960, 2005),
    "since": lambda rng: f"{rng.randint(2000, 2020)}-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}",
    "sex": lambda rng: rng.choice("MF"),
    "score": lambda rng: round(rng.uniform(0, 99), 2),
    "level": lambda rng: rng.randint(1, 4),
    "email": lambda rng: f"{word(rng)}@example.org",
}
COUNTRIES = "NA ZA BW AO ZM ZW MZ MW TZ KE UG RW BI CD CG GA CM NG NE TD SD ET SO DJ ER EG LY DZ ML SN"


def _order(rng):
    return rng.choice([6, 10, 30, 100])


def _words(rng, count):
    return list(dict.fromkeys(word(rng) for _ in range(3 * count)))[:count]


def _labels(rng, count):
    return [f"{name.title()} {word(rng).title()}" for name in _words(rng, count)]


def _numbers(rng, count):
    first, step = rng.choice([(1, 1), (100, 1), (1000, 37)])
    return [str(first + step * index) for index in range(count)]


def _codes(rng, count):
    prefix = rng.choice(["n", "E-", "ID"])
    return [f"{prefix}{index + 1:03}" for index in range(count)]


def _keys(rng, count):
    return rng.choice([_numbers, _codes, _words])(rng, count)


def _properties(rng, rows, counts=(0, 1, 2, 3)):
    titles = rng.sample(sorted(PROPERTIES), rng.choice(counts))
    return [(title, [PROPERTIES[title](rng) for _ in range(rows)]) for title in titles]


def _graph(rng, names, isolated=0):
    """A connected graph with a few cycles, apart from its last `isolated` vertices."""
    linked = names[: len(names) - isolated]
    graph = nx.empty_graph(names)
    graph.add_edges_from((name, rng.choice(linked[:index])) for index, name in enumerate(linked) if index)
    graph.add_edges_from(rng.sample(linked, 2) for _ in range(len(linked) // 2))
    return graph


def _ends(edges):
    return [first for first, _ in edges], [second for _, second in edges]


def _write(rng, columns, pairs, *, missing="", header=True, graph=None):
    """Write the columns. Without `graph`, the true graph is what the `pairs` of titles give, cell by cell."""
    cells = dict(columns)
    if graph is None:
        graph = nx.Graph()
        for first, second in pairs:
            for ends in zip(cells[first], cells[second], strict=True):
                nx.add_path(graph, [end for end in ends if end is not None])
    rows = [[missing if cell is None else cell for cell in row] for row in zip(*cells.values(), strict=True)]
    if rng.random() < 0.3:
        rng.shuffle(rows)
    text = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL] * 3 + [csv.QUOTE_ALL])
    writer = csv.writer(text, delimiter=rng.choice(",,,;\t"), quoting=quoting, lineterminator="\n")
    if header:
        writer.writerow(cells)
    writer.writerows(rows)
    number = {title: place for place, title in enumerate(cells, 1)}
    places = [f"{number[first]},{number[second]}" for first, second in pairs]
    return Written(text.getvalue(), set(graph), set(map(frozenset, graph.edges)), places, header)


def forest(rng, marks):
    """An org chart or another hierarchy, in which one of the `marks` stands for a root's parent."""
    order = _order(rng)
    names = _numbers(rng, order) if marks == MISSING_NUMBERS else _keys(rng, order)
    roots = rng.choice([1, 1, 2, 3])
    parents = [None] * roots + [rng.choice(names[:index]) for index in range(roots, order)]
    child, parent = rng.choice(
        [
            ("id", "manager_id"),
            ("id", "parent_id"),
            ("child", "parent"),
            ("employee", "manager"),
            ("EmployeeID", "ReportsTo"),
            ("empno", "mgr"),
            ("konto", "oberkonto"),
        ]
    )
    label = [("name", _labels(rng, order))] if rng.random() < 0.5 else []
    others = _properties(rng, order)
    others.insert(rng.randint(0, len(others)), (parent, parents))
    columns = [(child, names), *label, *others]
    missing = rng.choice(marks)
    # Rows "1,0" and "2,1" under child,parent are also the edges of a tree whose root is 0, and are read so.
    is_edge_list = child == "child" or (columns[1][0] == parent and not child.lower().endswith("id"))
    if missing == "0" and names[0] == "1" and is_edge_list:
        missing = "-1"
    return _write(rng, columns, [(child, parent)], missing=missing)


def pedigree(rng):
    order = _order(rng)
    missing = rng.choice(["", "", "NA", "0"])
    names = _keys(rng, order)
    founders = max(2, order // 5)
    sires = [None] * founders + [rng.choice(names[0:index:2]) for index in range(founders, order)]
    dams = [None] * founders + [rng.choice(names[1:index:2]) for index in range(founders, order)]
    animal, sire, dam = rng.choice(
        [
            ("animal", "sire", "dam"),
            ("id", "father", "mother"),
            ("person_id", "father_id", "mother_id"),
            ("line", "parent1", "parent2"),
            ("tier", "vater", "mutter"),
        ]
    )
    first = rng.choice([0, 0, founders])  # some herd books give founders no row
    columns = [(animal, names[first:]), (sire, sires[first:]), (dam, dams[first:])]
    if rng.random() < 0.3:
        columns.insert(1, ("name", _labels(rng, order - first)))
    columns += _properties(rng, order - first)
    return _write(rng, columns, [(animal, sire), (animal, dam)], missing=missing)


def keys_and_labels(rng):
    order = _order(rng)
    keys = _keys(rng, order)
    label = dict(zip(keys, _labels(rng, order), strict=True))
    graph = _graph(rng, keys, isolated=rng.choice([0, 0, 1]))
    edges = list(graph.to_directed().edges if rng.random() < 0.5 else graph.edges)
    firsts, seconds = _ends(edges + [(key, None) for key in nx.isolates(graph)])
    titles = rng.choice(
        [
            ("country_code", "country_name", "country_border_code", "country_border_name"),
            ("from_id", "from_name", "to_id", "to_name"),
            ("id1", "name1", "id2", "name2"),
            ("fips", "county", "neighbor_fips", "neighbor"),
            ("nr", "ort", "nachbar_nr", "nachbar"),
        ]
    )
    cells = [firsts, list(map(label.get, firsts)), seconds, list(map(label.get, seconds))]
    columns = list(zip(titles, cells, strict=True))
    columns = [columns[place] for place in rng.choice([(0, 1, 2, 3), (0, 1, 2, 3), (0, 2, 1, 3), (0, 1, 2)])]
    table = _write(rng, columns + _properties(rng, len(firsts), (0, 1)), [(titles[0], titles[2])])
    table.labels = label
    return table


def _neighbourhoods(rng, names):
    """A graph, and each vertex's neighbours: all of them, or only the earlier ones, as for dependencies."""
    graph = _graph(rng, names, isolated=rng.choice([0, 0, 1]))
    if rng.random() < 0.5:
        return graph, [list(graph[name]) for name in names]
    return graph, [
        [other for other in names[:index] if other in graph[name]] for index, name in enumerate(names)
    ]


def lists_in_cells(rng, joiners):
    """Each row lists a vertex's neighbours in one cell, which one of the `joiners` writes."""
    order = _order(rng)
    names = _keys(rng, order)
    graph, lists = _neighbourhoods(rng, names)
    vertex, neighbours = rng.choice(
        [("package", "depends"), ("country", "borders"), ("task", "predecessors"), ("node", "neighbours")]
    )
    label = [("name", _labels(rng, order))] if rng.random() < 0.3 else []
    columns = [(vertex, names), *label, (neighbours, list(map(rng.choice(joiners), lists)))]
    return _write(rng, columns + _properties(rng, order, (0, 1)), [(vertex, neighbours)], graph=graph)


def neighbour_columns(rng):
    names = _keys(rng, _order(rng))
    _, lists = _neighbourhoods(rng, names)
    stem = rng.choice(["neighbour", "neighbor_", "friend ", "exit"])
    columns = [
        (f"{stem}{place + 1}", [found[place] if place < len(found) else None for found in lists])
        for place in range(max(map(len, lists)))
    ]
    vertex = rng.choice(["id", "node", "name"])
    return _write(rng, [(vertex, names), *columns], [(vertex, title) for title, _ in columns])


def lookalike_names(rng):
    """An ordinary edge list whose names resemble a missing value or a list."""
    order = _order(rng)
    words = _words(rng, order)
    names = rng.choice(
        [
            COUNTRIES.split()[:order],
            [f"{rng.choice(['src', 'lib', 'src/util'])}/{name}" for name in words],
            [f"{name.title()}, {rng.choice(['Ann', 'Bo', 'Cy'])}" for name in words],
            [f"sp|P{10_000 + index}|{name.upper()}" for index, name in enumerate(words)],
            [f"({index // 5}, {index % 5})" for index in range(order)],
            _labels(rng, order),
            [str(index) for index in range(order)],
        ]
    )
    titles = rng.choice([("source", "target"), ("from", "to"), ("a", "b"), ("node1", "node2")])
    columns = list(zip(titles, _ends(_graph(rng, names).edges), strict=True))
    return _write(rng, columns, [titles], header=rng.random() < 0.8)


def numeric_header(rng):
    firsts, seconds = _ends(_graph(rng, _keys(rng, _order(rng))).edges)
    titles = rng.choice([("First", "Second"), ("origin", "destination"), ("exporter", "importer")])
    numbers = rng.choice([["0"], ["2019"], ["2019", "2020"]])
    amounts = [(title, [rng.randint(0, 900) for _ in firsts]) for title in numbers]
    return _write(rng, [(titles[0], firsts), (titles[1], seconds), *amounts], [titles])


def triples(rng):
    firsts, seconds = _ends(_graph(rng, _keys(rng, _order(rng))).edges)
    titles = rng.choice(
        [("subject", "predicate", "object"), ("head", "relation", "tail"), ("s", "p", "o")],
    )
    relations = [rng.choice(["knows", "part_of", "likes"]) for _ in firsts]
    columns = list(zip(titles, [firsts, relations, seconds], strict=True))
    return _write(rng, columns, [(titles[0], titles[2])], header=rng.random() < 0.7)


def vertices_only(rng):
    """A table of vertices with their labels and properties, which holds no graph."""
    order = _order(rng)
    key, label = rng.choice([("id", "name"), ("Id", "Label"), ("stop_id", "stop_name"), ("code", "title")])
    columns = [(key, _keys(rng, order)), (label, _labels(rng, order)), *_properties(rng, order)]
    return _write(rng, columns, [])


_GENERATORS = {
    "blank root": partial(forest, marks=[""]),
    "word for a root": partial(forest, marks=MISSING_WORDS),
    "number for a root": partial(forest, marks=MISSING_NUMBERS),
    "pedigree": pedigree,
    "keys and labels": keys_and_labels,
    "list in a cell": partial(lists_in_cells, joiners=[gap.join for gap in ["/", ";", "|", ",", ", ", " "]]),
    "bracketed list": partial(
        lists_in_cells, joiners=[repr, json.dumps, lambda names: f"[{', '.join(names)}]"]
    ),
    "neighbour columns": neighbour_columns,
    "lookalike names": lookalike_names,
    "numeric header": numeric_header,
    "triples": triples,
    "vertices only": vertices_only,
}
KINDS = ["edge list", *_GENERATORS]


def table_of_kind(kind, seed):
    if kind == "edge list":
        return random_table(seed)
    return _GENERATORS[kind](Random(f"{kind} {seed}"))
