"""`pathwidth solve`: find the pathwidth of one graph, or decide whether it is at most K."""

import json
import math
from argparse import ArgumentParser, Namespace

from pathwidth._cli.arguments import (
    add_reading_options,
    add_solving_options,
    read_and_report,
    solving_options,
)
from pathwidth._cli.console import Exit
from pathwidth._cli.listing import listed, listed_edges
from pathwidth._cli.outputs import Outputs, add_result_options
from pathwidth._errors import InputError, RejectedCertificate
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import require_method
from pathwidth._results.changes import Changes
from pathwidth._results.checked import Checked
from pathwidth._results.result import Result, headline, result_record
from pathwidth._system.limits import Limits
from pathwidth._words import counted, quantity
from pathwidth_check.entries import check_entry

EXAMPLES = ("pathwidth solve graph.gr -o certificate.json", "pathwidth solve edges.csv -k 3 --time-limit 60")
EXIT_CODES = {
    Exit.OK: "the pathwidth is proved, or with -k, it is at most K",
    Exit.NO: "with -k: the pathwidth is proved to be more than K",
    Exit.OPEN: "the time or memory limit was reached, so there are only bounds",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    parser.add_argument("-k", type=int, metavar="K", help="only decide whether the pathwidth is at most K")
    parser.add_argument(
        "--since",
        metavar="CERT",
        help="the last certificate that passed -k; a NO names the edges that are new",
    )
    add_result_options(parser)
    add_solving_options(parser)
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    options = solving_options(arguments, k=arguments.k, jobs=arguments.jobs)
    require_method(options.method, arguments.directed)
    if arguments.since is not None and options.k is None:
        raise InputError("--since explains a NO, so it needs -k")
    limits = Limits(options.time_limit, options.memory_limit)
    outputs = Outputs(arguments, [arguments.graph, arguments.since])
    named = read_and_report(arguments.graph, arguments)
    result, code = outputs.solve(
        named, options, limits, quantity(named.graph.directed), since=_changes(arguments, named)
    )
    outputs.save(result)
    if arguments.json:
        lines = [json.dumps(result_record(arguments.graph, named, result))]
    else:
        lines = _in_words(result, arguments.since)
    for line in lines:
        outputs.show(line)
    return code


def _changes(arguments: Namespace, named: NamedGraph) -> Changes | None:
    """Compare the graph with that of the certificate after `--since`, if there is one."""
    if arguments.since is None:
        return None
    try:
        earlier = Checked.of(check_entry(arguments.since, math.inf))
    except RejectedCertificate as error:  # this would exit with 1, which here means a proved NO
        raise InputError(str(error)) from None
    return Changes(earlier, arguments.since, named, arguments.k)


def _in_words(result: Result, since: str | None) -> list[str]:
    lines = [headline(result, quantity(result.directed))]
    if result.witness:
        lines.append(
            f"at fault: the subgraph on {counted(len(result.witness), 'vertex')}: {listed(result.witness)}"
        )
    if edges := result.witness_edges:
        link = "arc" if result.directed else "edge"
        lines.append(f"its {counted(len(edges), link)}: {listed_edges(edges, result.directed)}")
    if result.new_edges:
        lines.append(f"new since {since}: {listed_edges(result.new_edges, result.directed)}")
    return [*lines, "checker: both bounds verified", f"SAT {result.sat}: {result.sat_detail}"]
