"""Read a file of orders: detect its format, and call the reader for that."""

from functools import partial

from pathwidth._applications.stacks.orders import OrderBook
from pathwidth._applications.stacks.reading.dzn import read_dzn, starts_like_dzn
from pathwidth._applications.stacks.reading.options import BookOptions
from pathwidth._applications.stacks.reading.shaped import read_shaped, require_instance, starts_with_shape
from pathwidth._inputs.extensions import extension_of
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.questions import Choice, Question, read_or_ask
from pathwidth._inputs.reading import input_error, shown_path
from pathwidth._inputs.text import Text, fields, open_file
from pathwidth._words import counted


def read_orders(path: str, options: BookOptions) -> tuple[OrderBook, str]:
    """Return the order book, and a line for the user that says what was read and what was assumed."""
    try:
        with open_file(path, options.encoding) as source:
            name, book, notes = read_or_ask(partial(_read, source, extension_of(path)), options)
    except Fault as fault:
        raise input_error(path, fault) from None
    if isinstance(source, Text):
        notes += source.notes
        if options.sheet is not None:
            notes.append(f"--sheet does not apply to {name}")
    counts = f"{counted(len(book.customers), 'customer')}, {counted(len(book.patterns), 'pattern')}"
    return book, "; ".join((f"{shown_path(path)}: {name}, {counts}", *notes))


def _read(source: Text | bytes, extension: str, options: BookOptions) -> tuple[str, OrderBook, list[str]]:
    """Return the name of the format, the order book and notes."""
    if isinstance(source, Text):
        text = source.whole()
        if extension == "dzn" or starts_like_dzn(text):
            return "dzn", _read_minizinc(text, options), ["rows are customers"]
        if options.columns is None and starts_with_shape(text):
            return "matrix", *_read_published(text, options)
    from pathwidth._applications.stacks.reading.tabular import read_tabular
    from pathwidth._inputs.tables.opening import table_of

    require_instance(options.instance, 1)
    table = table_of(source, extension, options, of_edges=False)
    return "csv" if isinstance(source, Text) else "xlsx", *read_tabular(table, options)


def _read_minizinc(text: str, options: BookOptions) -> OrderBook:
    matrix = read_dzn(text)
    require_instance(options.instance, 1)
    _require_no_totals(options)
    if options.rows == "patterns":
        raise Fault(None, "the rows of MiniZinc's orders are customers; leave out --rows patterns")
    if options.columns is not None:
        raise Fault(None, "MiniZinc's orders are a matrix, and not order lines; leave out --columns")
    return matrix.order_book("customers")


def _read_published(text: str, options: BookOptions) -> tuple[OrderBook, list[str]]:
    _require_no_totals(options)
    try:
        matrix = read_shaped(text, options.instance)
    except Fault as fault:
        # The first of some order lines with two numbers each looks like the size of a matrix.
        if {len(fields(line)) for line in text.split("\n")} <= {0, 2} and not options.matrix:
            raise Question(fault.line, str(fault), [Choice("order lines", columns="1,2")]) from None
        raise
    return matrix.order_book(options.rows), [f"rows are {options.rows}", *matrix.notes]


def _require_no_totals(options: BookOptions) -> None:
    if options.total_names:
        raise Fault(None, "this format has no names and no totals; leave out --totals")
