"""Read a file of orders: detect its format, and settle whether its rows are customers or patterns."""

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.dzn import read_dzn, starts_like_dzn
from pathwidth._applications.stacks.reading.matrix import Matrix, Rows
from pathwidth._applications.stacks.reading.named import read_named
from pathwidth._applications.stacks.reading.shaped import read_shaped, starts_with_shape
from pathwidth._errors import InputError
from pathwidth._inputs.extensions import extension_of
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.text import open_file
from pathwidth._words import counted


def read_orders(path: str, rows: Rows | None, encoding: str | None = None) -> tuple[OrderBook, str]:
    """Returns the order book, and a line for the user that says what was read and what was assumed."""
    shown = "standard input" if path == "-" else path
    try:
        with open_file(path, encoding) as source:
            if isinstance(source, bytes):
                raise Fault(1, "this is a zip archive or a workbook; save it as CSV")
            name, matrix = _read_matrix(source.whole(), extension_of(path))
        rows = _orientation(name, matrix, rows)
    except Fault as fault:
        place = shown if fault.line is None else f"{shown}, line {fault.line}"
        raise InputError(f"{place}: {fault}") from None
    book = matrix.order_book(rows)
    counts = f"{counted(len(book.customers), 'customer')}, {counted(len(book.patterns), 'pattern')}"
    return book, "; ".join((f"{shown}: {name}, {counts}", f"rows are {rows}", *source.notes, *matrix.notes))


def _read_matrix(text: str, extension: str) -> tuple[str, Matrix]:
    """Returns the name of the format, and the matrix."""
    if extension == "dzn" or starts_like_dzn(text):
        return "dzn", read_dzn(text)
    if starts_with_shape(text):
        return "matrix", read_shaped(text)
    return "csv", read_named(text)


def _orientation(format_name: str, matrix: Matrix, rows: Rows | None) -> Rows:
    if format_name == "dzn":
        if rows == "patterns":
            raise Fault(None, "the rows of MiniZinc's orders are customers; leave out --rows patterns")
        return "customers"
    if rows is None:
        raise Fault(
            None,
            f"give --rows customers or --rows patterns to say what the {len(matrix.row_names)} rows are. "
            "The file does not tell, and the wrong choice silently gives another number of stacks",
        )
    return rows
