"""Run a circuit on the fewest physical qubits: `python qubit_reuse.py CIRCUIT`.

Once a qubit is measured, its wire can be reset and used for another. The fewest wires that suffice are the
directed pathwidth of the qubits' dependencies, plus one.

The first line of CIRCUIT is the number of qubits, and each other line is `cycle gate qubit [qubit ...]`.
"""

import sys
from pathlib import Path

import networkx as nx

import pathwidth

Gate = tuple[str, list[int]]


def read_circuit(path: Path) -> tuple[int, list[Gate]]:
    """Returns the number of qubits, and each gate as its name and its qubits."""
    header, *lines = (line.split() for line in path.read_text().splitlines() if line.strip())
    gates = [(gate, list(map(int, qubits))) for _cycle, gate, *qubits in lines]
    return int(header[0]), gates


def cones(count: int, gates: list[Gate]) -> list[set[int]]:
    """Each qubit's causal cone: the numbers of the gates that must run before it is measured."""
    before: list[set[int]] = [set() for _ in range(count)]
    for number, (_, qubits) in enumerate(gates):
        needed = {number}.union(*(before[qubit] for qubit in qubits))
        for qubit in qubits:
            before[qubit] = needed
    return before


def dependencies(count: int, gates: list[Gate]) -> "nx.DiGraph[int]":
    """The arc u -> v says that u must be prepared before v is measured."""
    digraph: nx.DiGraph[int] = nx.empty_graph(count, nx.DiGraph)
    for v, cone in enumerate(cones(count, gates)):
        digraph.add_edges_from((u, v) for number in cone for u in gates[number][1] if u != v)
    return digraph


def schedule(count: int, gates: list[Gate], decomposition: pathwidth.PathDecomposition) -> list[str]:
    """Rewrite the circuit: a qubit gets a wire when it enters the bags, and is measured when it leaves."""
    free = list(range(decomposition.width, -1, -1))
    wire: dict[object, int] = {}
    cone: dict[object, set[int]] = dict(enumerate(cones(count, gates)))
    done: set[int] = set()
    steps = []
    for event, qubit in decomposition.nice:
        if event == "introduce":
            wire[qubit] = free.pop()
            steps.append(f"reset w{wire[qubit]} for q{qubit}")
            continue
        for number in sorted(cone[qubit] - done):
            gate, qubits = gates[number]
            steps.append(" ".join([gate, *(f"w{wire[q]}" for q in qubits)]))
        done |= cone[qubit]
        steps.append(f"measure w{wire[qubit]} as q{qubit}")
        free.append(wire.pop(qubit))
    return steps


if __name__ == "__main__":
    count, gates = read_circuit(Path(sys.argv[1]))
    result = pathwidth.solve(dependencies(count, gates), directed=True)
    print(f"{count} qubits run on {result.width + 1} wires, and on no fewer")
    print(*schedule(count, gates, result.decomposition), sep="\n")
