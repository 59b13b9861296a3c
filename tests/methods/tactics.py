"""Run one tactic by itself, for a counted amount of work."""

import math
from random import Random

import pathwidth_check
from pathwidth._inputs.memory.networkx_graphs import from_networkx
from pathwidth._methods.tactic import Task
from pathwidth._methods.work import SECOND
from pathwidth._model.bounds import Bounds, Layout, LowerBound
from pathwidth._results.certificate import build_document
from pathwidth._system.limits import Limits


def named(graph):
    return from_networkx(graph, graph.is_directed())


def kernel_graph(graph):
    return named(graph).graph


def task_for(graph, seed=0):
    subject = kernel_graph(graph)
    return Task(Bounds(subject, Layout.of(subject, range(len(graph)))), Random(seed), Limits(), 10**9)


def finished(working):
    """Run a generator to its end, and return its result."""
    while True:
        try:
            next(working)
        except StopIteration as stop:
            return stop.value


def bounds_after(tactic, graph, *, lower=math.inf, upper=-1, floor=0, work=20 * SECOND, seed=0):
    """Run the tactic until it reaches `lower` or `upper` or has done the work. Return the checked bounds."""
    task = task_for(graph, seed)
    bounds = task.bounds
    bounds.floor = floor
    for report in tactic(task) if not bounds.settled else ():
        if isinstance(report, Layout | LowerBound):
            bounds.offer(report)
        elif isinstance(report, int):
            work -= report
        if work < 0 or bounds.settled or bounds.lower.width >= lower or bounds.upper.width <= upper:
            break
    return pathwidth_check.check(build_document(named(graph), bounds.upper, bounds.lower))
