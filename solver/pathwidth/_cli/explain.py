"""`pathwidth explain`."""

from argparse import ArgumentParser, Namespace

from pathwidth._cli.arguments import add_checking_options
from pathwidth._cli.console import Exit, say
from pathwidth._publish.prose import paragraph
from pathwidth._results.checked import Checked
from pathwidth_check.entries import check_entry


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="a certificate, or - for standard input")
    add_checking_options(parser)


def run(arguments: Namespace) -> Exit:
    say(
        paragraph(
            Checked.of(check_entry(arguments.certificate, arguments.effort), only_directed=arguments.directed)
        )
    )
    return Exit.OK
