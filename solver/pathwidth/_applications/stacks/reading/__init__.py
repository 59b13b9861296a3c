"""Read an order book from a file, or from a table in memory.

`files` detects the format. `dzn` and `shaped` read the published instances. `tabular` decides whether a table
holds order `lines` or a `named` matrix, in which `totals` finds the rows and columns that only add up others.
"""
