"""`pathwidth verify`: the checker's own command, with the solver's readers for `--graph`."""

from argparse import ArgumentParser, Namespace

from pathwidth._cli.arguments import add_reading_options, read_and_report
from pathwidth._system.writing import as_output_error
from pathwidth_check import cli


def add_arguments(parser: ArgumentParser) -> None:
    cli.add_arguments(parser, "any format")
    parser.conflict_handler = "resolve"  # the readers have a --directed too, and one flag serves both
    add_reading_options(parser)
    parser.epilog = "--directed also requires directed certificates, and lets W stand for directed pathwidth."


def run(arguments: Namespace) -> int:
    def read(path: str) -> tuple[list[str], list[tuple[int, int]], bool]:
        named = read_and_report(path, arguments)
        return named.labels(), named.graph.edges(), named.graph.directed

    with as_output_error("-"):
        return cli.run(arguments, read)
