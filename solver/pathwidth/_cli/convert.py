"""`pathwidth convert`: write a graph as it was read, in the form that both checkers take with `--graph`."""

from argparse import ArgumentParser, Namespace

from pathwidth._cli.arguments import add_reading_options, read_and_report
from pathwidth._cli.console import Exit, note
from pathwidth._inputs.extensions import format_of_path
from pathwidth._inputs.files.converted import converted_text
from pathwidth._system.writing import check_writable, open_output

EXAMPLES = (
    "pathwidth convert graph.graphml -o graph.txt",
    "pathwidth convert staff.xlsx --columns employee,manager --directed -o staff.txt",
)
EXIT_CODES = {Exit.OK: "the graph is written"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="the file to write, or - for standard output"
    )
    add_reading_options(parser)


def run(arguments: Namespace) -> Exit:
    check_writable([arguments.output], [arguments.graph])
    named = read_and_report(arguments.graph, arguments)
    with open_output(arguments.output) as file:
        file.writelines(piece.encode() for piece in converted_text(named))
    if format_of_path(arguments.output) not in (None, "json"):
        note(f"{arguments.output}: written as JSON for the checkers, whatever its extension says")
    return Exit.OK
