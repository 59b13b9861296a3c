"""The reduction: from steps to the dependency digraph, and from its decomposition to steps on wires.

docs/qubits.md proves that a decomposition of width w gives a schedule on w + 1 wires, and conversely.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass

from pathwidth._applications.qubits.problem import Problem
from pathwidth._errors import InputError
from pathwidth._kernel import Graph
from pathwidth._model.bounds import Start
from pathwidth._model.graph import NamedGraph
from pathwidth._results.decomposition import PathDecomposition

# The arcs grow with the square of the lifetimes, and all of them are held in Python lists.
_MOST_ARCS = 20_000_000


@dataclass(frozen=True, slots=True)
class Schedule:
    order: list[int]
    """The numbers of the steps, in the order in which they run."""
    wire_of: dict[int, int]
    """The wire of each lifetime."""
    wires: int


def dependency_digraph(problem: Problem) -> NamedGraph:
    """Build the digraph on the lifetimes, with the arc u -> v if u must start before v can end."""
    # For each step, the lifetimes that must have started when it runs, as the bits of an integer.
    started: list[int] = []
    for step in problem.steps:
        needed = sum(1 << lifetime for lifetime in step.lifetimes)
        for earlier in step.after:
            needed |= started[earlier]
        started.append(needed)
    tails = [started[lifetime.last_step] for lifetime in problem.lifetimes]
    if sum(map(int.bit_count, tails)) > _MOST_ARCS:
        raise InputError(f"the circuit is past the limit of {_MOST_ARCS:,} dependencies between its qubits")
    ends: list[int] = []
    for head, bits in enumerate(tails):
        for tail in _members(bits):
            ends += (tail, head)
    names = [lifetime.name for lifetime in problem.lifetimes]
    return NamedGraph(names, Graph(len(names), ends, directed=True), may_lack_isolated=False)


def given_order(problem: Problem) -> Start:
    """The circuit's own order as a start, so that the upper bound never exceeds the number of qubits."""
    return Start(list(range(len(problem.lifetimes))))


def schedule(problem: Problem, decomposition: PathDecomposition) -> Schedule:
    order = _order_of_steps(problem, decomposition)
    wires = _most_alive(problem, order)
    if wires < problem.circuit.num_qubits:
        return Schedule(order, _assign_wires(problem, order, wires), wires)
    # Nothing is saved, and moving qubits to other wires could only add depth.
    own_wires = {number: lifetime.qubit for number, lifetime in enumerate(problem.lifetimes)}
    return Schedule(sorted(order), own_wires, wires)


def _members(bits: int) -> Iterator[int]:
    return (index for index, digit in enumerate(reversed(f"{bits:b}")) if digit == "1")


def _order_of_steps(problem: Problem, decomposition: PathDecomposition) -> list[int]:
    """End the lifetimes in the order in which they leave the bags, and run each step as late as possible."""
    last_step = {lifetime.name: lifetime.last_step for lifetime in problem.lifetimes}
    goals = [last_step[str(name)] for event, name in decomposition.nice if event == "forget"]
    goals += range(len(problem.steps))  # steps without qubits may be left over
    order: list[int] = []
    taken: set[int] = set()
    for goal in goals:
        due = []
        stack = [goal]
        while stack:
            step = stack.pop()
            if step not in taken:
                taken.add(step)
                due.append(step)
                stack += problem.steps[step].after
        order += sorted(due)
    return order


def _ending_at(problem: Problem, number: int) -> list[int]:
    return [v for v in problem.steps[number].lifetimes if problem.lifetimes[v].last_step == number]


def _most_alive(problem: Problem, order: list[int]) -> int:
    alive: set[int] = set()
    most = 0
    for number in order:
        alive.update(problem.steps[number].lifetimes)
        most = max(most, len(alive))
        alive.difference_update(_ending_at(problem, number))
    return most


def _assign_wires(problem: Problem, order: list[int], wires: int) -> dict[int, int]:
    """Give each lifetime the free wire that was released at the least depth, to keep the circuit shallow."""
    free = [(0, wire) for wire in range(wires)]
    wire_of: dict[int, int] = {}
    depth_of: dict[int, int] = {}
    for number in order:
        step = problem.steps[number]
        depth = 1 + max((depth_of[earlier] for earlier in step.after), default=0)
        for lifetime in step.lifetimes:
            if lifetime not in wire_of:
                released, wire_of[lifetime] = heapq.heappop(free)
                depth = max(depth, released + 1)
        depth_of[number] = depth
        for lifetime in _ending_at(problem, number):
            heapq.heappush(free, (depth, wire_of[lifetime]))
    return wire_of
