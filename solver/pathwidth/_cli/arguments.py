"""The groups of options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from dataclasses import fields
from pathlib import Path
from typing import get_args

from pathwidth._cli.console import note
from pathwidth._errors import InputError
from pathwidth._inputs.extensions import EXTENSIONS
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Method, Options, SatMode
from pathwidth._model.units import parse_megabytes, parse_seconds


def positive_integer(text: str) -> int:
    if (number := int(text)) < 1:
        raise ValueError(text)
    return number


def positive_number(text: str) -> float:
    number = float(text)
    if not number > 0:  # this form also refuses NaN
        raise ValueError(text)
    return number


def seconds(text: str) -> float:
    try:
        return parse_seconds(text)
    except InputError as error:  # argparse shows the message only of its own error
        raise ArgumentTypeError(str(error)) from None


def megabytes(text: str) -> float:
    try:
        return parse_megabytes(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def folder_name(text: str) -> Path:
    """Refuse the empty name, which `Path` takes for the current folder. It is usually an unset variable."""
    if not text:
        raise ValueError(text)
    return Path(text)


def add_reading_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading graphs")
    group.add_argument("--format", metavar="NAME", help=f"one of {', '.join(EXTENSIONS)} (default: detect)")
    group.add_argument("--header", action=BooleanOptionalAction, help="whether an edge list has a header row")
    group.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1252")
    group.add_argument(
        "--columns",
        action="append",
        metavar="A,B",
        help="the columns of an edge's ends, by name or by number from 1; repeat it for more edges in a row",
    )
    group.add_argument(
        "--list-separator", metavar="CHAR", help="a cell lists several ends, parted by this ('' if none does)"
    )
    group.add_argument(
        "--missing",
        metavar="WORD,...",
        help="words that stand for no vertex, as a blank does ('' if none does)",
    )
    group.add_argument(
        "--separator", metavar="CHAR", help="the character between a table's cells, or 'tab' or 'space'"
    )
    group.add_argument(
        "--bipartite",
        action="store_true",
        help="the two columns, or a matrix's rows and columns, name different vertices",
    )
    group.add_argument("--drop-zeros", action="store_true", help="an entry of weight zero is no edge")
    group.add_argument(
        "--directed",
        action="store_true",
        help="keep directions, for directed pathwidth: a pair is an arc from its first vertex to its second",
    )
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook, by name or by number from 1")


def reading_options(arguments: Namespace) -> ReadOptions:
    return ReadOptions(**{field.name: getattr(arguments, field.name) for field in fields(ReadOptions)})


def read_and_report(path: str, arguments: Namespace) -> NamedGraph:
    """Read a graph, and note on stderr what was read and what was assumed."""
    reading = read_one(path, reading_options(arguments))
    note(reading.summary())
    return reading.graph


def add_checking_options(parser: ArgumentParser) -> None:
    parser.add_argument("--directed", action="store_true", help="refuse an undirected certificate")
    parser.add_argument(
        "--effort",
        type=positive_number,
        default=1,
        metavar="FACTOR",
        help="multiply the checker's limits (default: 1)",
    )


def add_limit_options(parser: ArgumentParser, *, default_time_limit: float | None = None) -> None:
    group = parser.add_argument_group("limits")
    default = "no limit" if default_time_limit is None else f"{default_time_limit:g}"
    group.add_argument(
        "--time-limit",
        type=seconds,
        default=default_time_limit,
        metavar="TIME",
        help=f"the most time for a graph: seconds, or as in 5m, 1h30m or 01:30:00 (default: {default})",
    )
    group.add_argument(
        "--memory-limit",
        type=megabytes,
        metavar="SIZE",
        help="the most memory to use: MB, or as in 4G (default: 3/4 of what the machine or the job has)",
    )


def add_solving_options(parser: ArgumentParser, *, default_time_limit: float | None = None) -> None:
    group = parser.add_argument_group("solving")
    group.add_argument(
        "--method", choices=get_args(Method), default="auto", help="the algorithm to use (default: auto)"
    )
    group.add_argument(
        "--sat",
        choices=get_args(SatMode),
        default="auto",
        help="cross-check the lower bound with a SAT solver: within a budget, without one, or not at all "
        "(default: auto)",
    )
    group.add_argument("--seed", type=int, default=0, metavar="N", help="the random seed (default: 0)")
    add_limit_options(parser, default_time_limit=default_time_limit)


def solving_options(arguments: Namespace, *, k: int | None = None, jobs: int = 1) -> Options:
    return Options(
        k=k,
        method=arguments.method,
        time_limit=arguments.time_limit,
        memory_limit=arguments.memory_limit,
        sat=arguments.sat,
        seed=arguments.seed,
        jobs=jobs,
    )
