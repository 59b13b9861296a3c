"""The skeleton method: Martin Fürer, "Faster Computation of Path-Width" (arXiv:1606.06566).

It decides "pathwidth <= k" in linear time for a fixed k. A dynamic program (DP) narrows a given path
decomposition to width k, and a recursion on a smaller graph supplies that decomposition.

Start with `skeletons.py`, which defines the terms. `decrease.py` is the entry to the DP, `recursion.py` to
the recursion, and `method.py` to the whole. docs/algorithm.md has the proofs and maps the paper to the code.
"""
