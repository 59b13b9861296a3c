"""`pathwidth verify`: the checker's own command, with the solver's readers for `--graph`."""

from argparse import ArgumentParser, Namespace

from pathwidth._cli.arguments import add_reading_options, read_and_report
from pathwidth._cli.console import Exit
from pathwidth._results.matching import as_given
from pathwidth._system.writing import as_output_error
from pathwidth_check import cli

EXAMPLES = (
    "pathwidth verify certificate.json",
    "pathwidth verify certificate.json --graph graph.gml --at-most 5",
)
EXIT_CODES = {
    Exit.OK: "every certificate is verified",
    Exit.NO: "some certificate is invalid, is about another graph, or proves less than is required",
    Exit.BAD_INPUT: "a file cannot be read or is past the checker's limits, bad usage, "
    "or the result cannot be written",
}


def add_arguments(parser: ArgumentParser) -> None:
    cli.add_arguments(parser, "any format")
    parser.conflict_handler = "resolve"  # the readers have a --directed too, and one flag serves both
    add_reading_options(parser)
    parser.description = (
        f"{parser.description}\n\n"
        "--directed also requires directed certificates, and lets W stand for the\ndirected pathwidth."
    )


def run(arguments: Namespace) -> int:
    with as_output_error("-"):
        return cli.run(arguments, lambda path: as_given(read_and_report(path, arguments)))
