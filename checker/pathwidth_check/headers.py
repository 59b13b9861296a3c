"""The titles that headers give to the two columns of an edge list. The solver knows each of them too."""

import re

# These may be part of longer names, as in from_stop,to_stop.
DIRECTIONS = [
    ("from", "to"),
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
]
# These must be the whole names.
PAIRS = [
    ("u", "v"),
    ("start", "end"),
    ("tail", "head"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("caller", "callee"),
]
# These are followed by 1 and 2 or by a and b, as in node1,node2.
NOUNS = ["node", "vertex", "id", "name", "person", "user", "gene", "protein", "city", "station", "column"]


def names_tail_and_head(left: str, right: str) -> bool:
    """Whether these are usual titles for the columns of the first and the second end of an edge."""
    left, right = (re.sub(r"[\W_]", "", title.lower()) for title in (left, right))
    if (left, right) in PAIRS:
        return True
    if left[:-1] == right[:-1] and left[:-1] in NOUNS and left[-1] + right[-1] in ("12", "ab"):
        return True
    return any(
        (left.startswith(tail) or left.endswith(tail)) and left.replace(tail, head, 1) == right
        for tail, head in DIRECTIONS
    )
