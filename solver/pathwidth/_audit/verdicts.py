"""Judge one answer of another solver against certified bounds."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from pathwidth._inputs.answers.claims import Claim, Invalid
from pathwidth._results.result import Result
from pathwidth._words import quantity

Kind: TypeAlias = Literal["optimal", "not-optimal", "too-low", "invalid", "not-a-path", "undecided"]


@dataclass(frozen=True, slots=True)
class Verdict:
    kind: Kind
    reason: str
    axiom: str | None = None
    """For an invalid answer, the condition that it breaks, such as "edge coverage"."""


def reject(answer: Invalid) -> Verdict:
    return Verdict(answer.kind, answer.reason, answer.axiom)


def judge(claim: Claim, result: Result) -> Verdict:
    kind, reason = _compare(claim, result)
    return Verdict(kind, f"width {claim.width} is {reason}{claim.remark}")


def _compare(claim: Claim, result: Result) -> tuple[Kind, str]:
    exact = result.lower == result.upper
    subject = f"the {quantity(result.directed)}"
    if result.upper < claim.width:
        fault = "not optimal" if claim.ordering is None else "valid but not optimal"
        truth = f"{result.upper}" if exact else f"at most {result.upper}"
        return "not-optimal", f"{fault}: {subject} is {truth}"
    if result.lower > claim.width:
        truth = f"{result.lower}" if exact else f"at least {result.lower}"
        return "too-low", f"too low: {subject} is proved to be {truth}"
    if not exact:
        return "undecided", f"undecided: {subject} is between {result.lower} and {result.upper}"
    if result.directed:
        return "optimal", f"optimal: {subject} is {result.upper}"
    return "optimal", "optimal"
