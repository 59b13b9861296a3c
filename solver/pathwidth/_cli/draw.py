"""`pathwidth draw`: check a certificate, and save it as a picture."""

from argparse import ArgumentParser, Namespace
from pathlib import PurePath
from typing import get_args

from pathwidth._cli.arguments import add_checking_options
from pathwidth._cli.console import Exit, note
from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._publish.matplotlib_setup import Panel, import_matplotlib
from pathwidth._publish.positions import positions_in_file
from pathwidth._results.checked import Checked
from pathwidth._system.writing import check_writable, open_output
from pathwidth_check.entries import check_entry

EXAMPLES = (
    "pathwidth draw certificate.json -o picture.svg",
    "pathwidth draw certificate.json -o picture.pdf --positions graph.gml",
)
EXIT_CODES = {Exit.OK: "the picture is written", Exit.NO: "the checker rejects the certificate"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT", help="a certificate, or - for standard input")
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="a .svg, .pdf or .png file")
    parser.add_argument(
        "--positions",
        metavar="GRAPH",
        help="a DOT, GML, GraphML, GEXF, Pajek or JSON file that places the vertices",
    )
    parser.add_argument(
        "--panel",
        choices=get_args(Panel),
        default="both",
        help="the parts of the picture to draw (default: both)",
    )
    add_checking_options(parser)


def run(arguments: Namespace) -> Exit:
    kind = PurePath(arguments.output).suffix.lower()[1:]
    if kind not in ("svg", "pdf", "png"):
        raise InputError(f"{arguments.output}: the name of a picture must end in .svg, .pdf or .png")
    import_matplotlib()
    from pathwidth._publish.picture import picture, save

    check_writable([arguments.output], filter(None, (arguments.certificate, arguments.positions)))
    checked = Checked.of(
        check_entry(arguments.certificate, arguments.effort), only_directed=arguments.directed
    )
    positions = None
    if arguments.positions is not None:
        positions = positions_in_file(arguments.positions, ReadOptions(), checked.names())
    figure = picture(checked, positions, arguments.panel)
    with open_output(arguments.output) as file:
        if not save(figure, file, kind):
            note(f"{arguments.output}: the font lacks some characters of the names; an .svg file keeps them")
    return Exit.OK
