"""Read tables: CSV, TSV, columns separated by spaces, the sheet of a workbook, or a DataFrame's columns.

A table does not say how it is to be read, so each step infers one thing:

1. `opening` makes a table of a `spreadsheet`, or of text, which `cells` splits as `separators` decides;
2. `shapes` tells a list of edges from a matrix and other layouts;
3. `header` finds where the data starts, and `body` makes `columns` of the rest;
4. `ends` picks the two columns that hold the ends, by `names`, `references`, `pairs` and `rivals`;
5. `doubts` asks about cells that may be `lists` or stand for nothing;
6. `rows` turns cells into edges, and `vertices` and `directions` build the draft.

`reader` and `edge_list` run the steps. Where two readings remain plausible, a question names the options
that settle it. DataFrames enter at step 4, and order books leave after step 3.
"""
