"""Turn another program's decomposition or ordering into a checked width, or the reason why it is invalid."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal

from pathwidth._errors import InputError
from pathwidth._inputs.answers.axioms import NotAPath, Violation, match_vertices, path_ordering
from pathwidth._inputs.answers.parsing import TreeDecomposition
from pathwidth._model.graph import NamedGraph
from pathwidth._model.orderings import ordering_of_names


@dataclass(frozen=True, slots=True)
class Claim:
    """A width, with a valid ordering if the answer came with one."""

    width: int
    ordering: Sequence[int] | None = None
    remark: str = ""
    """A parenthesis on how the answer was read, to be appended to a sentence about it."""


@dataclass(frozen=True, slots=True)
class Invalid:
    """An answer that is no path decomposition or ordering of the graph."""

    kind: Literal["invalid", "not-a-path"]
    reason: str
    axiom: str | None = None


def claim_of_td(td: TreeDecomposition, named: NamedGraph) -> Claim | Invalid:
    numbers, remark = match_vertices(td, named)
    try:
        ordering, backwards = path_ordering(td, named, numbers)
    except Violation as violation:
        return Invalid("invalid", f"invalid ({violation.axiom}): {violation}{remark}", violation.axiom)
    except NotAPath as branching:
        kind = "a valid tree decomposition, but not a path"
        if named.graph.directed:
            kind = "not a path, as a digraph's decomposition must be"
        return Invalid("not-a-path", f"{kind}: {branching}{remark}")
    if backwards:
        remark = f" (with the path of bags read backwards){remark}"
    return Claim(td.largest_bag - 1, ordering, remark)


def claim_of_ordering(names: Sequence[Hashable], named: NamedGraph) -> Claim | Invalid:
    """Measure the ordering in both directions and take the better, since solvers differ in convention."""
    try:
        ordering = ordering_of_names(named, names)
    except InputError as fault:
        return Invalid("invalid", f"invalid (permutation): {fault}", "permutation")
    forwards = named.graph.width(ordering)
    backwards = named.graph.width(ordering[::-1])
    if backwards < forwards:
        return Claim(
            backwards, ordering[::-1], f" (read backwards, as SageMath's are; forwards it is {forwards})"
        )
    return Claim(forwards, ordering)
