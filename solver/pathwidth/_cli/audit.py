"""`pathwidth audit`: judge one answer of another solver, by solving the same graph with a certificate."""

import json
from argparse import ArgumentParser, Namespace

from pathwidth._audit.verdicts import Verdict, judge, reject
from pathwidth._cli.arguments import (
    add_reading_options,
    add_solving_options,
    read_and_report,
    solving_options,
)
from pathwidth._cli.certificate_output import CertificateOutput
from pathwidth._cli.console import Exit, note, say
from pathwidth._cli.listing import spelled
from pathwidth._cli.progress import show_progress
from pathwidth._inputs.answers.claims import Claim, Invalid, claim_of_ordering, claim_of_td
from pathwidth._inputs.answers.parsing import parse_ordering, parse_td
from pathwidth._inputs.reading import parse_file
from pathwidth._model.bounds import Start
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options, require_method
from pathwidth._results.result import Interrupted, Result
from pathwidth._solving.run import run as run_solver
from pathwidth._system.limits import Limits
from pathwidth._system.writing import check_writable
from pathwidth._words import quantity

EXAMPLES = ("pathwidth audit graph.gr --td answer.td", "pathwidth audit graph.gr --claim 4 -o proof.json")
EXIT_CODES = {
    Exit.OK: "the answer is optimal",
    Exit.NO: "the answer is invalid, not a path decomposition, not optimal, or too low",
    Exit.OPEN: "undecided: the time or memory limit was reached first",
}

# Bounds that refute a claim often come long before the optimum, so a short run of this length is tried first.
_FIRST_RUN_SECONDS = 10.0
_MOST_BAGS_SHOWN = 30
_EXIT_BY_VERDICT = {"optimal": Exit.OK, "undecided": Exit.OPEN}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    answer = parser.add_mutually_exclusive_group(required=True)
    answer.add_argument("--td", metavar="FILE", help="a decomposition in the PACE .td format")
    answer.add_argument("--ordering", metavar="FILE", help="the vertices' names in order, from either end")
    answer.add_argument("--claim", type=int, metavar="W", help="a claimed pathwidth, without a decomposition")
    parser.add_argument("-o", "--output", metavar="CERT", help="write the certificate behind the verdict")
    parser.add_argument("--better", metavar="FILE", help="if the answer is not optimal, write a better .td")
    parser.add_argument("--json", action="store_true", help="print the verdict as one line of JSON")
    add_solving_options(parser)
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    options = solving_options(arguments)
    require_method(options.method, arguments.directed)
    limits = Limits(options.time_limit, options.memory_limit)
    outputs = [path for path in (arguments.output, arguments.better) if path is not None]
    check_writable(outputs, filter(None, (arguments.graph, arguments.td, arguments.ordering)))
    named = read_and_report(arguments.graph, arguments)
    claim = _read_claim(arguments, named)

    result = None
    interrupted = False
    if isinstance(claim, Invalid):
        verdict = reject(claim)
        if arguments.output is not None:
            result, interrupted = _solve(named, None, options, limits)
    else:
        result, interrupted = _solve(named, claim, options, limits)
        verdict = judge(claim, result)
    better = result.decomposition if result is not None and verdict.kind == "not-optimal" else None
    if result is not None and arguments.output is not None:
        CertificateOutput(arguments.output, named, quantity(named.graph.directed)).save(result.certificate)
    if better is not None and arguments.better is not None:
        better.save_td(arguments.better)

    bags = None if better is None else [sorted(map(str, bag)) for bag in better.bags]
    if arguments.json:
        lines = [json.dumps(_record(arguments.graph, named, claim, verdict, result, bags))]
    else:
        lines = [verdict.reason, *_bags_in_words(bags, named.graph.directed)]
    show = note if "-" in outputs else say
    for line in lines:
        show(line)
    return Exit.INTERRUPTED if interrupted else _EXIT_BY_VERDICT.get(verdict.kind, Exit.NO)


def _read_claim(arguments: Namespace, named: NamedGraph) -> Claim | Invalid:
    if arguments.td is not None:
        td = parse_file(arguments.td, lambda text: parse_td(text, directed=named.graph.directed))
        return claim_of_td(td, named)
    if arguments.ordering is not None:
        names = parse_file(arguments.ordering, lambda text: parse_ordering(text, named.labels()))
        return claim_of_ordering(names, named)
    return Claim(arguments.claim)


def _solve(named: NamedGraph, claim: Claim | None, options: Options, limits: Limits) -> tuple[Result, bool]:
    """Solve until the claim is decided. Returns the result, and whether Ctrl-C ended the run."""
    start = None if claim is None else Start(claim.ordering)
    first_limits = Limits(max(0, min(_FIRST_RUN_SECONDS, limits.seconds_left)), options.memory_limit)
    try:
        with show_progress(quantity(named.graph.directed)) as progress:
            result = run_solver(named, options, first_limits, progress=progress, start=start)
            if claim is not None and judge(claim, result).kind == "undecided" and limits.seconds_left > 0:
                result = run_solver(named, options, limits, progress=progress, start=start)
    except Interrupted as interrupt:
        return interrupt.result, True
    return result, False


def _record(
    file: str,
    named: NamedGraph,
    claim: Claim | Invalid,
    verdict: Verdict,
    result: Result | None,
    better_bags: list[list[str]] | None,
) -> dict[str, object]:
    return {
        "file": file,
        "verdict": verdict.kind,
        "reason": verdict.reason,
        "axiom": verdict.axiom,
        "claimed": claim.width if isinstance(claim, Claim) else None,
        "lower": None if result is None else result.lower,
        "upper": None if result is None else result.upper,
        "better_bags": better_bags,
        "directed": named.graph.directed,
    }


def _bags_in_words(bags: list[list[str]] | None, directed: bool) -> list[str]:
    if bags is None:
        return []
    better = "a better directed decomposition" if directed else "a better decomposition"
    if len(bags) > _MOST_BAGS_SHOWN:
        return [f"{better} has {len(bags)} bags; --better FILE writes it"]
    return [f"{better}:", *(f"  {{{', '.join(map(spelled, bag))}}}" for bag in bags)]
