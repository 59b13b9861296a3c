"""`pathwidth explain`."""

from argparse import ArgumentParser, Namespace

from pathwidth._cli.console import Exit, say
from pathwidth._publish.checked import Checked
from pathwidth._publish.prose import paragraph
from pathwidth_check.folders import check_entry


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="a certificate, or - for standard input")


def run(arguments: Namespace) -> Exit:
    say(paragraph(Checked.of(check_entry(arguments.certificate))))
    return Exit.OK
