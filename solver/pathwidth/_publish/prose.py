"""A certificate's argument as a paragraph. Each proof rule supplies its own sentences."""

from pathwidth._proofs.walks import argument
from pathwidth._results.checked import Checked
from pathwidth._words import counted, quantity


def paragraph(checked: Checked) -> str:
    lower, upper, order, size, sha256 = checked.bounds
    directed = checked.bounds.directed
    kind, name, link = ("digraph", "D", "arc") if directed else ("graph", "G", "edge")
    claim = f"exactly {upper}" if lower == upper else f"at least {lower} and at most {upper}"
    sentences = [
        f"The {kind} {name}, with {counted(order, 'vertex')} and {counted(size, link)}, "
        f"has {quantity(directed)} {claim}.",
        _upper_bound(checked),
        *argument(checked.graph(), lower, checked.proof(), name),
        "Both bounds were verified from a certificate by the independent checker pathwidth-check; "
        f"the SHA-256 of the {kind}, which depends on the order of its vertices in the certificate, "
        f"is {sha256}.",
    ]
    return " ".join(sentences)


def _upper_bound(checked: Checked) -> str:
    count = 1 + max((last for _, last in checked.intervals()), default=-1)
    bags = f"{counted(count, 'bag')} of at most {counted(checked.bounds.upper + 1, 'vertex')}"
    if not checked.bounds.directed:
        return f"The upper bound is given by a path decomposition with {bags}."
    return (
        f"The upper bound is given by a directed path decomposition with {bags}: "
        "each vertex is in an interval of bags, and for each arc from u to v, "
        "the first bag of u is no later than the last bag of v."
    )
