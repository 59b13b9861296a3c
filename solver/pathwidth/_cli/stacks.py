"""`pathwidth stacks`: find the sequence of cutting patterns that keeps the fewest stacks open at a time."""

import json
from argparse import ArgumentParser, Namespace
from typing import get_args

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.files import read_orders
from pathwidth._applications.stacks.reading.matrix import Rows
from pathwidth._applications.stacks.reduction import in_stacks, in_width
from pathwidth._applications.stacks.result import StacksResult
from pathwidth._cli.arguments import add_solving_options, solving_options
from pathwidth._cli.console import Exit, note
from pathwidth._cli.listing import listed, spelled
from pathwidth._cli.outputs import Outputs, add_result_options
from pathwidth._inputs.options import ReadOptions
from pathwidth._results.result import Result, headline
from pathwidth._system.limits import Limits
from pathwidth._words import counted

EXAMPLES = (
    "pathwidth stacks orders.csv --rows customers",
    "pathwidth stacks orders.dzn -k 5 --time-limit 60",
)
EXIT_CODES = {
    Exit.OK: "the sequence is proved optimal, or with -k, K stacks are enough",
    Exit.NO: "with -k: K stacks are proved to be too few",
    Exit.OPEN: "the time or memory limit was reached, so there are only bounds and the best sequence so far",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "matrix", metavar="MATRIX", help="a 0/1 matrix, .dzn or CSV file of orders, or - for standard input"
    )
    parser.add_argument("--rows", choices=get_args(Rows), help="what the rows are; required except for .dzn")
    parser.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1252")
    parser.add_argument(
        "--sheet", metavar="NAME", help="the sheet of a workbook, by name or by number from 1"
    )
    parser.add_argument("-k", type=int, metavar="K", help="only decide whether K stacks are enough")
    add_result_options(parser)
    add_solving_options(parser)


def run(arguments: Namespace) -> Exit:
    options = in_width(solving_options(arguments, k=arguments.k, jobs=arguments.jobs))
    limits = Limits(options.time_limit, options.memory_limit)
    outputs = Outputs(arguments, [arguments.matrix])
    book, summary = read_orders(
        arguments.matrix, arguments.rows, ReadOptions(encoding=arguments.encoding, sheet=arguments.sheet)
    )
    note(summary)
    result, code = outputs.solve(book.customer_graph(), options, limits, "stacks", plus=1)
    stacks = in_stacks(book, result)
    outputs.save(result)
    if arguments.json:
        lines = [json.dumps(_record(arguments, book, stacks, result))]
    else:
        lines = _in_words(stacks, result)
    for line in lines:
        outputs.show(line)
    return code


def _record(arguments: Namespace, book: OrderBook, stacks: StacksResult, result: Result) -> dict[str, object]:
    return {
        "file": arguments.matrix,
        "customers": len(book.customers),
        "patterns": len(book.patterns),
        "status": stacks.status,
        "lower": stacks.lower,
        "upper": stacks.upper,
        "sequence": stacks.sequence,
        "most_open": stacks.most_open,
        "k": arguments.k,
        "method": result.method,
        "sat": result.sat,
        "sat_detail": result.sat_detail,
        "stopped_by": stacks.stopped_by,
        "witness": result.witness,
        "sha256": result.sha256,
        "seconds": round(result.seconds, 4),
    }


def _in_words(stacks: StacksResult, result: Result) -> list[str]:
    lines = [headline(result, "stacks", plus=1)]
    if witness := result.witness:
        lines.append(f"at fault: the orders of {counted(len(witness), 'customer')}: {listed(witness)}")
    return [
        *lines,
        f"sequence: {', '.join(map(spelled, stacks.sequence))}",
        f"recount: at most {counted(stacks.most_open, 'stack')} open at a time in this sequence",
        "checker: both bounds verified on the customer graph, whose pathwidth is one less",
        f"SAT {result.sat}: {result.sat_detail}",
    ]
