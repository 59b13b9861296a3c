"""Convert the graphs that programs hold in memory: networkx graphs, arrays, DataFrames and so on.

Libraries are looked up in `sys.modules` and not imported. A caller who holds such an object has already
loaded its library, and nobody else should pay for the import.
"""
