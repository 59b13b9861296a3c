"""DataFrames that have a row for each vertex, or their ends in the index."""

import networkx as nx
import pandas as pd
import pytest

from pathwidth._inputs.memory.dispatch import named_graph

NUMBERS = nx.petersen_graph()
WORDS = nx.florentine_families_graph()
TITLES = [["source", "target"], ["a", "b"]]


def edges(frame):
    named = named_graph(frame)
    return {frozenset((named.names[u], named.names[v])) for u, v in named.graph.edges()}


def table(graph, titles):
    frame = pd.DataFrame(list(graph.edges), columns=titles)
    return frame.assign(km=range(100, 100 + len(frame)), lanes=2)


@pytest.mark.parametrize("titles", TITLES)
@pytest.mark.parametrize("graph", [NUMBERS, WORDS])
@pytest.mark.parametrize(
    "change",
    [
        lambda frame, titles: frame.groupby(titles).sum(),
        lambda frame, titles: frame.groupby(titles)[["km"]].sum(),
        lambda frame, titles: frame.groupby(titles)["km"].agg(["count", "mean"]),
        lambda frame, titles: frame.groupby(titles[0])[[titles[1]]].agg(list),
        lambda frame, titles: frame.set_index(titles[0])[[titles[1]]],
        lambda frame, titles: frame.set_index("km")[titles],
    ],
)
def test_the_index_is_read_with_the_columns(change, graph, titles):
    assert edges(change(table(graph, titles), titles)) == set(map(frozenset, graph.edges))


@pytest.mark.parametrize("graph", [NUMBERS, WORDS, nx.complete_bipartite_graph(3, 2)])
def test_a_crosstab_is_refused_with_an_expression_that_works(graph):
    frame = table(graph, ["a", "b"])
    frame = pd.crosstab(frame.a, frame.b)
    with pytest.raises(TypeError, match="crosstab") as refusal:
        named_graph(frame)
    expression = str(refusal.value).split(" as ")[1].split(".tolist()")[0]
    assert edges(eval(f"{expression}.tolist()")) == set(map(frozenset, graph.edges))


def test_a_missing_end_gives_no_edge(caplog):
    frame = pd.DataFrame({"id": [1, 2, 3], "name": ["Ann", "Bo", "Cy"], "manager": [None, 1, None]})
    assert edges(frame) == {frozenset((1, 2))}
    assert sorted(named_graph(frame).names) == [1, 2, 3]
    assert "2 missing ends" in caplog.text


def test_two_parents_are_not_taken_for_the_ends():
    frame = pd.DataFrame({"sire": ["s", "s", "a"], "dam": ["d", "d", "b"]}, index=["a", "b", "c"])
    with pytest.raises(TypeError, match="may each hold neighbours"):
        named_graph(frame)


@pytest.mark.parametrize(
    "change",
    [
        lambda frame: frame.set_index("a")[["b"]],
        lambda frame: frame.set_index("a")[["b", "km"]],
        lambda frame: frame.groupby("a")[["b"]].agg(list),
    ],
)
def test_arcs_start_in_the_index(change):
    named = named_graph(change(table(WORDS, ["a", "b"])), directed=True)
    assert {(named.names[u], named.names[v]) for u, v in named.graph.edges()} == set(WORDS.edges)


def test_labels_on_the_axes_leave_two_columns_as_edges():
    matching = pd.DataFrame({"who": ["a", "b"], "job": ["x", "y"]}, index=["e1", "e2"])
    assert edges(matching) == {frozenset("ax"), frozenset("by")}
    assert edges(matching.iloc[:0]) == set()
    petersen = table(NUMBERS, ["a", "b"])[["a", "b"]].rename_axis(columns="end")
    assert edges(petersen) == set(map(frozenset, NUMBERS.edges))


@pytest.mark.parametrize(
    "frame",
    [
        nx.to_pandas_adjacency(WORDS).stack().to_frame(),
        nx.to_pandas_adjacency(WORDS).stack().reset_index(),
        table(NUMBERS, ["a", "b"]).a.value_counts().to_frame(),
        table(nx.complete_bipartite_graph(3, 2), ["a", "b"])[["a", "b", "km"]].pivot(index="a", columns="b"),
        pd.concat([table(WORDS, ["a", "b"])[["a", "b"]]] * 2, keys=["x", "y"], names=["part", "row"]),
    ],
)
def test_a_reshaped_frame_is_not_read_as_another_graph(frame):
    with pytest.raises((TypeError, ValueError), match=r"stacked|crosstab|no single pair"):
        named_graph(frame)
