"""`pathwidth report`: check every certificate in a folder, and write a table with a row for each."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from pathwidth._cli.arguments import add_checking_options
from pathwidth._cli.console import Exit, note
from pathwidth._errors import InputError
from pathwidth._publish.tables import FORMATS, checked_rows, table_writer
from pathwidth._system.writing import check_writable, open_output
from pathwidth_check.batches import shortfall

EXAMPLES = ("pathwidth report results", "pathwidth report results -o table.tex")
EXIT_CODES = {
    Exit.OK: "every certificate is verified, and the table is written",
    Exit.NO: "the checker rejects something in the folder",
}

_FORMAT_BY_EXTENSION = {".csv": "csv", ".tex": "latex"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a batch, or a folder of certificate files")
    parser.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="where to write the table (default: standard output)",
    )
    parser.add_argument(
        "--format",
        choices=FORMATS,
        help="the table's format (default: by the name of FILE, or else markdown)",
    )
    parser.add_argument(
        "--math",
        action="store_true",
        help="in LaTeX, set the parts of names between dollar signs as formulas",
    )
    add_checking_options(parser)


def run(arguments: Namespace) -> Exit:
    folder: Path = arguments.folder
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder")
    check_writable([arguments.output], folder.glob("*.json*"))
    extension = Path(arguments.output.lower().removesuffix(".gz")).suffix
    kind = arguments.format or _FORMAT_BY_EXTENSION.get(extension, "markdown")
    write = table_writer(kind, math=arguments.math)
    rows = checked_rows(folder, only_directed=arguments.directed, effort=arguments.effort)
    if missing := shortfall(folder, arguments.effort):
        note(f"{folder}: note: {missing}")
    # A malformed formula must be found before any of the table is written.
    table = "".join(write(rows))
    with open_output(arguments.output) as file:
        file.write(table.encode())
    return Exit.OK
