"""The way into the table layer for a file: from its text, or a sheet of its workbook, to a `Table`."""

from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.tables.cells import Table, from_sheet
from pathwidth._inputs.tables.separators import read_table
from pathwidth._inputs.text import Text


def table_of(source: Text | bytes, extension: str, options: ReadOptions, *, of_edges: bool = True) -> Table:
    """Split what `open_file` gave into cells. `of_edges` says that the rows are expected to be edges."""
    if isinstance(source, Text):
        return read_table(source.whole(), options.separating_character, extension, of_edges=of_edges)
    from pathwidth._inputs.tables.spreadsheet import sheet_rows

    rows, notes, unreadable = sheet_rows(source, None if options.sheet is None else str(options.sheet))
    table = from_sheet(rows, unreadable)
    table.excuse(options.missing_words)
    table.notes += notes
    return table
