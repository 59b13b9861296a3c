"""What other solvers print: PACE .td files and orderings. Whether they are right is for the audit to say."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pathwidth._reading.faults import Fault, quote, whole_number
from pathwidth._reading.text import fields, numbered_lines

_LISTED = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,;\[\]()]+)""")


@dataclass(frozen=True, slots=True)
class TreeDecomposition:
    """As written: vertices and bags are numbered from 1."""

    bag_count: int
    largest_bag: int
    order: int
    bags: Sequence[tuple[int, Sequence[int]]]
    edges: Sequence[tuple[int, int]]


def parse_td(text: str) -> TreeDecomposition:
    header: list[int] = []
    bags: list[tuple[int, Sequence[int]]] = []
    edges: list[tuple[int, int]] = []
    line = 1
    for line, content in numbered_lines(text):
        match fields(content.lower()):
            case []:
                pass
            case [word, *_] if word[0] == "c":
                pass
            case ["s", "td", *counts] if len(counts) == 3 and not header:
                header = [whole_number(line, count, "a count") for count in counts]
            case _ if not header:
                raise Fault(line, f"invalid .td: expected 's td BAGS LARGEST VERTICES', not {quote(content)}")
            case ["b", number, *members] if not edges:
                bags.append(
                    (
                        whole_number(line, number, "a bag"),
                        [whole_number(line, v, "a vertex") for v in members],
                    )
                )
            case [a, b] if a.isdigit():
                edges.append((whole_number(line, a, "a bag"), whole_number(line, b, "a bag")))
            case _:
                expected = "two bag numbers, since bags come first" if edges else "a bag or two bag numbers"
                raise Fault(line, f"invalid .td: expected {expected}, not {quote(content)}")
    if not header:
        raise Fault(line, "invalid .td: there is no line 's td BAGS LARGEST VERTICES'")
    return TreeDecomposition(header[0], header[1], header[2], bags, edges)


def parse_ordering(text: str, labels: Sequence[str]) -> list[str]:
    """One name a line, or a list with spaces or commas, as Python and SageMath print it."""
    known = set(labels)
    comments = ("# ",) if "c" in known else ("# ", "c ")
    lines = [
        line
        for line in map(str.strip, text.split("\n"))
        if line in known or (line and not line.startswith(comments))
    ]
    if all(line in known for line in lines):
        return lines
    if len(lines) > 1 and any(line in known and len(_LISTED.findall(line)) > 1 for line in lines):
        return lines
    return ["".join(parts) for parts in _LISTED.findall("\n".join(lines))]
