"""Read a graph from a table: CSV, TSV, columns separated by spaces, or the sheet of a workbook.

A table does not say how it is to be read, so each step infers one thing:

1. `separators` finds the separator, and `cells` splits the text at it;
2. `shapes` tells a list of edges from a matrix and other layouts;
3. `header` finds where the data starts and what the columns are called;
4. `columns` picks the two that hold the ends, and `doubts` checks that choice;
5. `vertices` and `directions` build the draft.

`reader` and `edge_list` run the steps. Where two readings remain plausible, the file is refused with the
option that settles it.
"""
