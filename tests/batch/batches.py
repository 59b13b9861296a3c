"""Helpers that make the input of a batch and inspect its folder."""

import json

import networkx as nx

from pathwidth._cli.main import run_command


def graph6(graphs):
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs).decode()


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def assert_whole(out, count):
    assert sorted(record["position"] for record in lines(out / "results.jsonl")) == list(range(1, count + 1))
    assert run_command(["verify", str(out), "--at-least", "0"]) == 0
