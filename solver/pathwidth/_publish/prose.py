"""A certificate's argument in words."""

from typing import assert_never

from pathwidth._model.proofs import (
    Branches,
    Exhaustion,
    ForcedEdges,
    Grid,
    HeavyMinor,
    Minor,
    Proof,
    Trivial,
    TwoCycles,
)
from pathwidth._results.checked import Checked
from pathwidth._words import counted, quantity

_AXIOMS = (
    ": each vertex is in an interval of bags, and for each arc from u to v, "
    "the first bag of u is no later than the last bag of v"
)


def paragraph(checked: Checked) -> str:
    lower, upper, order, size, sha256 = checked.bounds
    claim = f"exactly {upper}" if lower == upper else f"at least {lower} and at most {upper}"
    bags = 1 + max((last for _, last in checked.intervals()), default=-1)
    directed = checked.bounds.directed
    kind, name, link = ("digraph", "D", "arc") if directed else ("graph", "G", "edge")
    return " ".join(
        (
            f"The {kind} {name}, with {counted(order, 'vertex')} and {counted(size, link)}, "
            f"has {quantity(directed)} {claim}.",
            f"The upper bound is given by a {'directed ' * directed}path decomposition with "
            f"{counted(bags, 'bag')} of at most {counted(upper + 1, 'vertex')}{_AXIOMS * directed}.",
            *_argument(checked.proof(), name, order, lower, directed=directed),
            "Both bounds were verified from a certificate by the independent checker pathwidth-check; "
            f"the SHA-256 of the {kind}, which depends on the order of its vertices in the certificate, "
            f"is {sha256}.",
        )
    )


def _argument(proof: Proof, graph: str, order: int, width: int, *, directed: bool = False) -> list[str]:
    minor = "H" if graph[0] == "G" else f"{graph}'"
    match proof:
        case Trivial():
            every = f"every {'di' * directed}graph{' with a vertex' * (width == 0)}"
            return [f"The lower bound {width} holds for {every}."]
        case Minor(branch_sets, inner) if directed:
            return [
                _directed_minor(proof, graph, minor),
                *_argument(inner, minor, len(branch_sets), width, directed=True),
            ]
        case Minor(branch_sets, inner):
            used = counted(sum(map(len, branch_sets)), "vertex")
            return [
                f"Contracting {counted(len(branch_sets), 'connected branch set')}, on {used} in all, "
                f"gives a minor {minor} of {graph}, whose pathwidth is no larger.",
                *_argument(inner, minor, len(branch_sets), width),
            ]
        case HeavyMinor(branch_sets, weights, inner):
            return [
                f"Contract {counted(len(branch_sets), 'connected branch set')} of {graph}. "
                f"For {len(weights)} of them a pathwidth p of their own is shown, so some bag holds p + 1 "
                "of their vertices, and there is room for p new vertices that form a clique with the "
                f"contracted one. That gives a graph {minor}, whose pathwidth is no larger.",
                *_argument(inner, minor, len(proof.owners()), width),
            ]
        case ForcedEdges(edges, inner):
            return [
                f"Two vertices with at least {width} common neighbours share a bag in every decomposition "
                f"of width below {width}, so {counted(len(edges), 'edge')} between such pairs "
                f"may be added to {graph}.",
                *_argument(inner, graph, order, width),
            ]
        case Branches(parts):
            kinds = " or ".join(dict.fromkeys(kind_of_proof(inner) for _, inner in parts))
            return [
                f"{graph} has three disjoint subgraphs of pathwidth at least {width - 1} "
                f"(shown by: {kinds}), any two of which are connected outside the third. "
                f"In a decomposition of width {width - 1} each would fill a bag, and the middle one of "
                f"these bags would separate the other two. So the pathwidth is at least {width}."
            ]
        case Grid(rows, columns):
            return [
                f"{graph} has {len(rows)} disjoint connected rows and {len(columns)} disjoint connected "
                "columns, and every row meets every column. "
                f"As for a grid, its pathwidth is therefore at least {width}."
            ]
        case TwoCycles(inner):
            return [
                f"Two vertices with arcs both ways share a bag, so the directed pathwidth of {graph} is at "
                "least the pathwidth of the undirected graph G that has an edge for each such pair.",
                *_argument(inner, "G", order, width),
            ]
        case Exhaustion():
            return [_exhaustion(proof, graph, order, width, directed)]
        case _:
            assert_never(proof)


def _directed_minor(proof: Minor, graph: str, minor: str) -> str:
    count, used = len(proof.branch_sets), sum(map(len, proof.branch_sets))
    if count == used:
        return (
            f"The subdigraph {minor} of {graph} on {counted(used, 'vertex')} "
            "has no larger directed pathwidth."
        )
    return (
        f"Take {counted(count, 'disjoint branch set')} of {graph}, on {counted(used, 'vertex')} in all, "
        "each with a root. Draw an arc from one set to another if a directed path leads from the root of "
        "the first to the root of the second, through the first set and then the second. "
        f"That gives a directed minor {minor} of {graph}, whose directed pathwidth is no larger."
    )


def _exhaustion(proof: Exhaustion, graph: str, order: int, width: int, directed: bool) -> str:
    if proof.size(order) == 1 and not proof.commitments:
        return (
            f"Every vertex of {graph} has {'in-' * directed}degree at least {width}, "
            f"so its {quantity(directed)} is at least {width}."
        )
    meaning = (
        f", an ordering in which each prefix holds at most {counted(width - 1, 'vertex')} "
        "with an arc from a later vertex,"
    )
    symmetry = f", up to automorphisms of {graph}," if proof.images else ""
    listed = Exhaustion(proof.sets).size(order)
    return (
        f"That {graph} has no layout of width {width - 1}{meaning * directed} is shown by a family of "
        f"{counted(listed, 'vertex set')} that contains the empty set but not the whole vertex set, "
        f"and in which{symmetry} every member that "
        "could begin such a layout leads to a larger member that could too."
    )


def kind_of_proof(proof: Proof, *, directed: bool = False) -> str:
    """The rules from the top down, in a few words."""
    match proof:
        case Minor(_, inner):
            return f"{'directed ' * directed}minor, {kind_of_proof(inner, directed=directed)}"
        case HeavyMinor(proof=inner):
            return f"heavy minor, {kind_of_proof(inner)}"
        case ForcedEdges(_, inner):
            return f"forced edges, {kind_of_proof(inner)}"
        case TwoCycles(inner):
            return f"2-cycles, {kind_of_proof(inner)}"
        case Exhaustion(images=[_, *_]):
            return "exhaustion with symmetry"
        case _:
            return type(proof).__name__.lower()
