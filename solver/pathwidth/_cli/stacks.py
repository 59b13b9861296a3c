"""`pathwidth stacks`: find the sequence of cutting patterns that keeps the fewest stacks open at a time."""

import json
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import fields
from typing import get_args

from pathwidth._applications.counting import in_width
from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.plan import require_plan_format
from pathwidth._applications.stacks.reading.files import read_orders
from pathwidth._applications.stacks.reading.options import BookOptions, Rows
from pathwidth._applications.stacks.reduction import in_stacks
from pathwidth._applications.stacks.result import StacksResult
from pathwidth._cli.arguments import add_solving_options, solving_options
from pathwidth._cli.console import Exit, note
from pathwidth._cli.listing import listed, spelled
from pathwidth._cli.outputs import Outputs, add_result_options
from pathwidth._results.result import Result, headline
from pathwidth._system.limits import Limits
from pathwidth._words import counted

EXAMPLES = (
    "pathwidth stacks orders.xlsx --columns Customer,Part,Qty --plan plan.xlsx",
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
        "orders",
        metavar="FILE",
        help="order lines or a matrix as CSV or .xlsx, a 0/1 matrix or .dzn, or - for standard input",
    )
    parser.add_argument("-k", type=int, metavar="K", help="only decide whether K stacks are enough")
    parser.add_argument(
        "--plan", metavar="FILE", help="write the cut list, as a workbook if *.xlsx, else as CSV"
    )
    add_result_options(parser)
    _add_book_options(parser)
    add_solving_options(parser)


def _add_book_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading orders")
    group.add_argument(
        "--columns",
        metavar="CUSTOMER,PATTERN[,QUANTITY]",
        help="read order lines from these columns, by name or by number from 1",
    )
    group.add_argument("--header", action=BooleanOptionalAction, help="whether order lines have a header row")
    group.add_argument(
        "--missing", metavar="WORD,...", help="words that stand for a blank in order lines ('' if none does)"
    )
    group.add_argument(
        "--rows", choices=get_args(Rows), help="what the rows of a matrix are; .dzn needs none"
    )
    group.add_argument(
        "--matrix", action="store_true", help="read a matrix, although it looks like order lines"
    )
    group.add_argument(
        "--totals",
        metavar="NAME,...",
        help="the names of all totals ('' if none; default: find them by their sums)",
    )
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook, by name or by number from 1")
    group.add_argument("--instance", type=int, metavar="N", help="one of a file's several instances, from 1")
    group.add_argument("--separator", metavar="CHAR", help="the character between cells, or 'tab' or 'space'")
    group.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1252")


def _book_options(arguments: Namespace) -> BookOptions:
    given = vars(arguments)
    return BookOptions(
        **{field.name: given[field.name] for field in fields(BookOptions) if field.name in given}
    )


def run(arguments: Namespace) -> Exit:
    options = in_width(solving_options(arguments, k=arguments.k, jobs=arguments.jobs), "stacks")
    limits = Limits(options.time_limit, options.memory_limit)
    plans = [] if arguments.plan is None else [arguments.plan]
    outputs = Outputs(arguments, [arguments.orders], plans)
    for path in plans:
        require_plan_format(path)
    book, summary = read_orders(arguments.orders, _book_options(arguments))
    note(summary)
    result, code = outputs.solve(book.customer_graph(), options, limits, "stacks", plus=1)
    stacks = in_stacks(book, result)
    outputs.save(result)
    if arguments.plan is not None:
        stacks.save_plan(arguments.plan)
    if arguments.json:
        lines = [json.dumps(_record(arguments, book, stacks, result))]
    else:
        lines = _in_words(stacks, result)
    for line in lines:
        outputs.show(line)
    return code


def _record(arguments: Namespace, book: OrderBook, stacks: StacksResult, result: Result) -> dict[str, object]:
    return {
        "file": arguments.orders,
        "customers": len(book.customers),
        "patterns": len(book.patterns),
        "status": stacks.status,
        "lower": stacks.lower,
        "upper": stacks.upper,
        "sequence": stacks.sequence,
        "most_open": stacks.most_open,
        "most_open_as_given": stacks.most_open_as_given,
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
        f"as given: {counted(stacks.most_open_as_given, 'stack')} open in the book's own order",
        "checker: both bounds verified on the customer graph, whose pathwidth is one less",
        f"SAT {result.sat}: {result.sat_detail}",
    ]
