"""`pathwidth draw`: check a certificate, and save it as a picture."""

import re
from argparse import ArgumentParser, Namespace
from pathlib import PurePath
from typing import get_args

from pathwidth._cli.arguments import add_checking_options
from pathwidth._cli.console import Exit, note
from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._publish.given_labels import labels_in_file
from pathwidth._publish.matplotlib_setup import import_matplotlib
from pathwidth._publish.picture_options import LabelChoice, Panel, PictureOptions, checked_size
from pathwidth._publish.positions import positions_in_file
from pathwidth._results.checked import Checked
from pathwidth._system.writing import check_writable, open_output
from pathwidth_check.entries import check_entry

EXAMPLES = (
    "pathwidth draw certificate.json -o picture.svg",
    "pathwidth draw certificate.json -o picture.pdf --positions graph.gml",
    "pathwidth draw certificate.json -o picture.pdf --size 12x9cm --labels labels.csv --math",
)
EXIT_CODES = {Exit.OK: "the picture is written", Exit.NO: "the checker rejects the certificate"}

_UNITS_PER_INCH = {"in": 1, "cm": 2.54, "mm": 25.4, "pt": 72}
_SIDE = rf"(\d*\.?\d+)\s*({'|'.join(_UNITS_PER_INCH)})?"
_SIZE = re.compile(rf"{_SIDE}(?:\s*[x×,]\s*{_SIDE})?")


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
    parser.add_argument(
        "--size",
        metavar="W[xH]",
        help="the width, or width and height, in inches or with a unit: 6x4, 12cm, 90x60mm (default: 8)",
    )
    parser.add_argument(
        "--labels",
        default="fit",
        metavar="WHICH",
        help="fit (the names that have room), all, none, or a CSV file of rows 'vertex,label' (default: fit)",
    )
    parser.add_argument(
        "--math", action="store_true", help="set the parts of labels between dollar signs as formulas"
    )
    add_checking_options(parser)


def run(arguments: Namespace) -> Exit:
    kind = PurePath(arguments.output).suffix.lower()[1:]
    if kind not in ("svg", "pdf", "png"):
        raise InputError(f"{arguments.output}: the name of a picture must end in .svg, .pdf or .png")
    size = checked_size(None if arguments.size is None else _inches(arguments.size))
    label_file = None if arguments.labels in get_args(LabelChoice) else arguments.labels
    import_matplotlib()
    from pathwidth._publish.picture import picture, save

    check_writable([arguments.output], filter(None, (arguments.certificate, arguments.positions, label_file)))
    checked = Checked.of(
        check_entry(arguments.certificate, arguments.effort), only_directed=arguments.directed
    )
    positions = None
    if arguments.positions is not None:
        positions = positions_in_file(arguments.positions, ReadOptions(), checked.names())
    labels = arguments.labels if label_file is None else labels_in_file(label_file, checked.names())
    figure = picture(checked, PictureOptions(arguments.panel, size, positions, labels, arguments.math))
    with open_output(arguments.output) as file:
        if not save(figure, file, kind):
            note(f"{arguments.output}: the font lacks some characters of the names; an .svg file keeps them")
    return Exit.OK


def _inches(size: str) -> list[float]:
    """Read the value of --size. A unit on one side holds for both."""
    match = _SIZE.fullmatch(size.strip().lower())
    if match is None:
        raise InputError(
            f"--size must be a width, or a width and a height, such as 6x4 or 12cm, not {size!r}"
        )
    width, width_unit, height, height_unit = match.groups()
    sides = [(width, width_unit or height_unit), (height, height_unit or width_unit)]
    return [float(number) / _UNITS_PER_INCH[unit or "in"] for number, unit in sides if number]
