"""Solve many graphs into one folder, from which a killed run can be resumed. See docs/publishing.md.

`inputs` reads the graphs that are still unsolved, `dispatch` hands them to `workers`, which are local
`processes` or a Dask `cluster`, and `folder` stores what comes back.
"""
