"""Bounds to go on from: a certificate, a decomposition or an ordering, checked against the graph."""

import math
import os
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from itertools import chain
from typing import Any, Protocol, TypeAlias, runtime_checkable

import pathwidth_check
from pathwidth._errors import InputError
from pathwidth._model.bounds import LowerBound, Start
from pathwidth._model.graph import NamedGraph
from pathwidth._model.orderings import ordering_of_bags, ordering_of_names
from pathwidth._proofs.lifting import through_subgraph
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.trivial import Trivial
from pathwidth._results.certificate import Certificate
from pathwidth._results.checked import Checked
from pathwidth._results.decomposition import PathDecomposition
from pathwidth._results.matching import matching


@runtime_checkable
class AnyResult(Protocol):
    """The result of `solve`, or of an application such as `open_stacks`."""

    @property
    def certificate(self) -> Certificate: ...


StartLike: TypeAlias = AnyResult | Certificate | PathDecomposition | str | os.PathLike[str] | Iterable[Any]

_JSON_OBJECT = re.compile(r'\s*\{\s*"[^"]*"\s*:')
_TD_HEADER = re.compile(r'^[ \t"]*s[ \t,;"]+td\b', re.IGNORECASE | re.MULTILINE)


def start_from(source: StartLike | None, named: NamedGraph, place: str = "start") -> Start:
    """Read one start, or a list of several. An error begins with the file's name, or else with `place`."""
    match source:
        case None:
            return Start()
        case str() | os.PathLike():
            from pathwidth._inputs.reading import parse_file

            return parse_file(os.fspath(source), lambda text: _from_text(text, named))
        case Iterable() if not isinstance(source, Mapping | Set | bytes | PathDecomposition):
            source = list(source)
            if _are_starts(source, named):
                starts = [start_from(item, named, f"{place}[{i}]") for i, item in enumerate(source)]
                return best_of(starts, named)
    try:
        return _from_value(source, named)
    except InputError as fault:
        raise InputError(f"{place}: {fault}") from None


def best_of(starts: Sequence[Start], named: NamedGraph) -> Start:
    """The narrowest layout and the highest lower bound. Of equal ones the first is taken."""
    orderings = [start.ordering for start in starts if start.ordering is not None]
    bounds = [start.lower for start in starts if start.lower is not None]
    return Start(
        min(orderings, key=named.graph.width, default=None), max(bounds, key=LowerBound.merit, default=None)
    )


def _are_starts(items: Sequence[object], named: NamedGraph) -> bool:
    """Tell a list of starts from the vertices or the bags of one. A vertex is never taken for a path."""
    names = {*named.names, *named.labels()}
    if any(isinstance(item, str | os.PathLike) and item in names for item in items):
        return False
    return any(_is_start(item, names) for item in items)


def _is_start(item: object, names: Set[Hashable]) -> bool:
    match item:
        case str():
            return os.path.exists(item)
        case os.PathLike() | dict() | Certificate() | PathDecomposition():
            return not isinstance(item, Hashable) or item not in names
    return isinstance(item, AnyResult) and isinstance(item.certificate, Certificate)


def from_certificate(document: object, named: NamedGraph) -> Start:
    """`document` is JSON, parsed or not. Vertices are matched as the checker's `--graph` does."""
    try:
        checked = Checked.of_document(document, effort=math.inf)
        vertex_of = matching(checked.named(), named)
    except pathwidth_check.CheckError as fault:
        raise InputError(f"cannot start from this certificate: {fault}") from None
    return Start(_carried(checked.ordering(), vertex_of), _carried_bound(checked, vertex_of, named))


def _carried(ordering: Iterable[int], vertex_of: Mapping[int, int]) -> list[int]:
    return [vertex_of[v] for v in ordering if v in vertex_of]


def _carried_bound(checked: Checked, vertex_of: Mapping[int, int], named: NamedGraph) -> LowerBound | None:
    """The certificate's lower bound, with a proof about `named`, which may lack its isolated vertices."""
    if not vertex_of:
        return None
    width = checked.bounds.lower
    proof = checked.proof()
    vertices = range(checked.bounds.vertices)
    if width <= 0:
        return LowerBound(width, Trivial())
    if all(vertex_of.get(v) == v for v in vertices):
        return LowerBound(width, proof)
    if len(vertex_of) == len(vertices):
        return LowerBound(width, through_subgraph(named.graph, _carried(vertices, vertex_of), proof))
    # The solver's proofs are about one component, so they start with a minor that has no isolated vertex.
    if isinstance(proof, Minor) and all(v in vertex_of for v in chain.from_iterable(proof.branch_sets)):
        branch_sets = [_carried(members, vertex_of) for members in proof.branch_sets]
        return LowerBound(width, replace(proof, branch_sets=branch_sets))
    absent = next(name for v, name in enumerate(checked.names()) if v not in vertex_of)
    raise InputError(
        "cannot start from this certificate: it is about this graph, but its proof uses vertices without "
        f"edges; add those to the graph, such as {absent!r}"
    )


def _from_text(text: str, named: NamedGraph) -> Start:
    """From a file that holds a certificate, a .td decomposition or an ordering."""
    # Imported late, since the readers take time to load and most solves have no start.
    from pathwidth._inputs.answers.claims import Invalid, claim_of_ordering, claim_of_td
    from pathwidth._inputs.answers.parsing import parse_ordering, parse_td
    from pathwidth._inputs.faults import Fault

    if _JSON_OBJECT.match(text):
        try:
            return from_certificate(text, named)
        except InputError as fault:
            raise Fault(None, str(fault)) from None
    if _TD_HEADER.search(text):
        kind = "decomposition"
        claim = claim_of_td(parse_td(text, directed=named.graph.directed), named)
    else:
        kind = "ordering"
        labels = named.labels()
        claim = claim_of_ordering(parse_ordering(text, labels), NamedGraph(labels, named.graph))
    if isinstance(claim, Invalid):
        raise Fault(None, f"cannot start from this {kind}: {claim.reason}")
    return Start(claim.ordering)


def _from_value(source: object, named: NamedGraph) -> Start:
    match source:
        case AnyResult(certificate=certificate) | (Certificate() as certificate):
            return from_certificate(certificate.to_json(), named)
        case Mapping():
            return from_certificate(source, named)
        case PathDecomposition():
            return Start(_ordering_of_decomposition(source, named))
        case list(items):
            names = set(named.names)
            if all(_is_bag(item, names) for item in items):
                bags = list(map(list, items))
                return Start(ordering_of_bags(_as_spelled(named, chain.from_iterable(bags)), bags))
            if all(isinstance(item, Hashable) for item in items):
                ordering = ordering_of_names(_as_spelled(named, items), items)
                # Solvers disagree on the direction of an ordering, so the better one counts.
                return Start(min(ordering, ordering[::-1], key=named.graph.width))
    raise InputError(
        "expected a result, a certificate, a decomposition or its bags, the vertices in order, a path, "
        f"or a list of those, not this {type(source).__name__}"
    )


def _as_spelled(named: NamedGraph, used: Iterable[object]) -> NamedGraph:
    """The graph with strings for names if `used` has only strings, as the parts of a loaded result do."""
    is_respelled = all(isinstance(name, str) for name in used)
    return NamedGraph(named.labels(), named.graph) if is_respelled else named


def _is_bag(item: object, names: Set[Hashable]) -> bool:
    """A tuple or a frozenset may also be the name of one vertex."""
    return isinstance(item, set | list) or (isinstance(item, frozenset | tuple) and item not in names)


def _ordering_of_decomposition(decomposition: PathDecomposition, named: NamedGraph) -> list[int]:
    """Vertices are matched as strings, which is how a decomposition from a file names them."""
    try:
        return _carried(decomposition._ordering, matching(decomposition._named, named))
    except pathwidth_check.Rejected:
        raise InputError(
            "the decomposition is that of another graph; to use it anyway, pass its `ordering`"
        ) from None
