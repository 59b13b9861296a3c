"""Read a file of orders: detect its format, and settle whether its rows are customers or patterns."""

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.dzn import read_dzn, starts_like_dzn
from pathwidth._applications.stacks.reading.matrix import Matrix, Rows
from pathwidth._applications.stacks.reading.named import read_named
from pathwidth._applications.stacks.reading.shaped import read_shaped, starts_with_shape
from pathwidth._errors import InputError
from pathwidth._inputs.extensions import extension_of
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.tables.opening import table_of
from pathwidth._inputs.text import Text, open_file
from pathwidth._words import counted


def read_orders(path: str, rows: Rows | None, options: ReadOptions | None = None) -> tuple[OrderBook, str]:
    """Returns the order book, and a line for the user that says what was read and what was assumed."""
    options = options or ReadOptions()
    shown = "standard input" if path == "-" else path
    try:
        with open_file(path, options.encoding) as source:
            name, matrix = _read_matrix(source, extension_of(path), options)
            notes = [] if isinstance(source, bytes) else source.notes
        rows = _orientation(name, matrix, rows)
    except Fault as fault:
        place = shown if fault.line is None else f"{shown}, line {fault.line}"
        raise InputError(f"{place}: {fault}") from None
    book = matrix.order_book(rows)
    counts = f"{counted(len(book.customers), 'customer')}, {counted(len(book.patterns), 'pattern')}"
    return book, "; ".join((f"{shown}: {name}, {counts}", f"rows are {rows}", *notes, *matrix.notes))


def _read_matrix(source: Text | bytes, extension: str, options: ReadOptions) -> tuple[str, Matrix]:
    """Returns the name of the format, and the matrix."""
    if isinstance(source, bytes):
        return "xlsx", read_named(table_of(source, extension, options))
    text = source.whole()
    if extension == "dzn" or starts_like_dzn(text):
        return "dzn", read_dzn(text)
    if starts_with_shape(text):
        return "matrix", read_shaped(text)
    return "csv", read_named(table_of(source, extension, options, of_edges=False))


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
