"""`pathwidth explain`: check a certificate, and print its argument as a paragraph."""

from argparse import ArgumentParser, Namespace

from pathwidth._cli.arguments import add_checking_options
from pathwidth._cli.console import Exit, say
from pathwidth._publish.prose import paragraph
from pathwidth._results.checked import Checked
from pathwidth_check.entries import check_entry

EXAMPLES = ("pathwidth explain certificate.json",)
EXIT_CODES = {
    Exit.OK: "the certificate is verified and explained",
    Exit.NO: "the checker rejects the certificate",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="a certificate, or - for standard input")
    add_checking_options(parser)


def run(arguments: Namespace) -> Exit:
    entry = check_entry(arguments.certificate, arguments.effort)
    say(paragraph(Checked.of(entry, only_directed=arguments.directed)))
    return Exit.OK
