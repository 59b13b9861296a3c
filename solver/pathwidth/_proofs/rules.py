"""The list of all rules, for reading a proof back from a certificate."""

from pathwidth._errors import InternalError
from pathwidth._proofs.branches import Branches
from pathwidth._proofs.directed_minor import DirectedMinor
from pathwidth._proofs.exhaustion import Exhaustion
from pathwidth._proofs.forced_edges import ForcedEdges
from pathwidth._proofs.grid import Grid
from pathwidth._proofs.heavy_minor import HeavyMinor
from pathwidth._proofs.minor import Minor
from pathwidth._proofs.proof import Json, Proof
from pathwidth._proofs.reflections import Reflections
from pathwidth._proofs.routing import Routing
from pathwidth._proofs.trivial import Trivial
from pathwidth._proofs.two_cycles import TwoCycles

_CLASSES: tuple[type[Proof], ...] = (
    Branches,
    DirectedMinor,
    Exhaustion,
    ForcedEdges,
    Grid,
    HeavyMinor,
    Minor,
    Reflections,
    Routing,
    Trivial,
    TwoCycles,
)
RULES = {proof_class.rule: proof_class for proof_class in _CLASSES}


def read_proof(fields: Json) -> Proof:
    """From a proof that the checker has accepted."""
    if fields["rule"] not in RULES:
        raise InternalError(
            f"the checker accepts the rule {fields['rule']!r}, which the solver does not know"
        )
    return RULES[fields["rule"]].from_json(fields, read_proof)
