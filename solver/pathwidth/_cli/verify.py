"""`pathwidth verify`."""

from argparse import ArgumentParser, Namespace

import pathwidth_check
from pathwidth._cli.arguments import add_reading_options, read_and_report
from pathwidth._cli.console import Exit, note, say
from pathwidth._errors import InputError
from pathwidth_check.cli import describe


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="a certificate, or - for standard input")
    parser.add_argument("--graph", metavar="GRAPH", help="require the certificate to be about this graph")
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    path = arguments.certificate
    named = None if arguments.graph is None else read_and_report(arguments.graph, arguments)
    try:
        document = pathwidth_check.load(path)
        if named is not None:
            pathwidth_check.require_same_graph(document, named.labels(), named.graph.edges())
        bounds = pathwidth_check.check(document)
    except pathwidth_check.Rejected as fault:
        note(f"{path}: REJECTED: {fault}")
        return Exit.NO
    except pathwidth_check.Unreadable as fault:
        raise InputError(f"{path}: {fault}") from None
    for line in describe(path, bounds, arguments.graph):
        say(line)
    return Exit.OK
