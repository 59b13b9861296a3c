"""`pathwidth cnf`: write the SAT formula for "pathwidth <= K", and on request a DRAT refutation."""

from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from shutil import copyfileobj
from tempfile import TemporaryFile
from typing import BinaryIO

from pathwidth._cli.arguments import add_limit_options, add_reading_options, read_and_report
from pathwidth._cli.console import Exit, note, say
from pathwidth._kernel import Graph
from pathwidth._model.options import Options
from pathwidth._sat.export import export
from pathwidth._system.limits import LimitReached, Limits
from pathwidth._system.monitor import Monitor
from pathwidth._system.writing import check_writable, open_output
from pathwidth._words import quantity

EXAMPLES = (
    "pathwidth cnf graph.gr -k 4 -o formula.cnf",
    "pathwidth cnf graph.gr -k 4 -o formula.cnf --proof proof.drat",
)
EXIT_CODES = {
    Exit.OK: "the formula is written; with --proof, it is satisfiable and no proof is written",
    Exit.NO: "with --proof: the formula is unsatisfiable, and the proof is written",
    Exit.OPEN: "the time or memory limit was reached, and nothing is written",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    parser.add_argument("-k", type=int, required=True, metavar="K", help="the width to ask about")
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="write the DIMACS CNF formula")
    parser.add_argument("--proof", metavar="FILE", help="solve it and, if unsatisfiable, write a DRAT proof")
    add_limit_options(parser)
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    options = Options(k=arguments.k, time_limit=arguments.time_limit, memory_limit=arguments.memory_limit)
    limits = Limits(options.time_limit, options.memory_limit)
    outputs = [path for path in (arguments.output, arguments.proof) if path is not None]
    check_writable(outputs, [arguments.graph])
    graph = read_and_report(arguments.graph, arguments).graph
    # The proof goes to a temporary file first, since it is wanted only if the formula is unsatisfiable.
    with nullcontext() if arguments.proof is None else TemporaryFile() as proof:
        return _write_formula_and_proof(graph, arguments, proof, limits)


def _write_formula_and_proof(
    graph: Graph, arguments: Namespace, proof: BinaryIO | None, limits: Limits
) -> Exit:
    # If standard output carries the formula or the proof, messages go to standard error.
    tell = note if "-" in (arguments.output, arguments.proof) else say
    try:
        with open_output(arguments.output) as formula:
            satisfiable = export(graph, arguments.k, formula, proof, Monitor(limits))
    except LimitReached as limit:
        tell(f"OPEN: stopped by the {limit}; nothing was written")
        return Exit.OPEN
    if proof is None:
        return Exit.OK
    if satisfiable:
        tell(f"satisfiable: {quantity(graph.directed)} <= {arguments.k}, so there is no proof to write")
        return Exit.OK
    with open_output(arguments.proof) as file:
        proof.seek(0)
        copyfileobj(proof, file)
    tell(f"unsatisfiable: {quantity(graph.directed)} > {arguments.k}")
    return Exit.NO
