"""The methods that find layouts and lower bounds for one connected graph.

`forest` is the exact algorithm for trees, and `skeleton` is Fürer's dynamic program. Everything else is the
search method of docs/search.md: `schedule` runs the tactics of `exact`, `layouts` and `lower` in turns, and
`shrinking` makes their proofs smaller. `tactic` says what a tactic is, and `shares` lists them all.
"""
