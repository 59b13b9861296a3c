"""The lower bound: a walk over the tree of rules that makes up its proof."""

from .budget import Budget
from .claim import Claim
from .fault import Fault, show
from .graph import Graph
from .rules import RULES, Rule


def check_claim(claim: Claim, format_number: int, budget: Budget, depth: int = 1) -> None:
    """Require that the claim follows by its rule from premises, and check each of those in turn."""
    graph = claim.graph
    budget.charge("rule", graph.n, graph.arc_count, depth)
    name = _rule_name(claim)
    rule = RULES[name]
    try:
        _require_applicable(rule, graph, format_number)
        for premise in rule.check(graph, claim.width, claim.proof, budget):
            check_claim(premise, format_number, budget, depth + 1)
    except Fault as fault:
        raise Fault(fault.reason, place=f"{claim.label} > {name}{fault.place}") from None


def _rule_name(claim: Claim) -> str:
    name = claim.proof.get("rule") if type(claim.proof) is dict else None
    if type(name) is not str:
        raise Fault("a proof must be an object with a string under 'rule'", place=claim.label)
    if name not in RULES:
        raise Fault(f"unknown rule {show(name)}", place=claim.label)
    return name


def _require_applicable(rule: Rule, graph: Graph, format_number: int) -> None:
    if format_number < rule.first_format:
        raise Fault(
            f"the rule needs format {rule.first_format}, but the certificate has format {format_number}"
        )
    if graph.directed and not rule.on_digraphs:
        raise Fault("the rule is not allowed on a digraph")
    if not graph.directed and not rule.on_graphs:
        raise Fault("the rule is not allowed on an undirected graph")
