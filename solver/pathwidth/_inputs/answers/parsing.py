"""Parse what other solvers print: PACE .td files and orderings. `claims` checks whether they are right."""

import csv
import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from pathwidth._inputs.answers.printed_orderings import printed_readings
from pathwidth._inputs.faults import Fault, quote, whole_number
from pathwidth._inputs.text import fields, numbered_lines

# SageMath returns the pair (width, ordering).
_WIDTH_AND_LIST = re.compile(r"\(\s*+[0-9]++\s*+,\s*+(\[.*\])\s*+\)", re.DOTALL)
_VERTEX_NAME = re.compile(r'c vertex ([0-9]{1,18}) is (".*")')
_LISTED = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,;\[\]()]+)""")


@dataclass(frozen=True, slots=True)
class TreeDecomposition:
    """A .td file as it is written, with vertices and bags numbered from 1. It may be invalid."""

    bag_count: int
    largest_bag: int
    order: int
    bags: Sequence[tuple[int, Sequence[int]]]
    edges: Sequence[tuple[int, int]]
    names: Mapping[int, str]
    """The vertices' names, from comments `c vertex 1 is "name"`, which pathwidth itself writes."""


def parse_td(text: str, *, directed: bool = False) -> TreeDecomposition:
    """Parse a .td file. With `directed`, the comment `c directed` is allowed but not required."""
    header: list[int] = []
    bags: list[tuple[int, Sequence[int]]] = []
    edges: list[tuple[int, int]] = []
    names: dict[int, str] = {}
    line = 1
    for line, content in numbered_lines(text):
        match fields(content.lower()):
            case []:
                pass
            case ["c", "directed"] if not directed:
                raise Fault(line, "the .td is marked as the decomposition of a digraph; add --directed")
            case [word, *_] if word[0] == "c":
                if named := _VERTEX_NAME.fullmatch(content.strip()):
                    with suppress(ValueError):  # then it is just a comment
                        names[int(named[1])] = json.loads(named[2])
            case ["s", "td", *counts] if len(counts) == 3 and not header:
                header = [whole_number(line, count, "a count") for count in counts]
            case _ if not header:
                raise Fault(line, f"invalid .td: expected 's td BAGS LARGEST VERTICES', not {quote(content)}")
            case ["b", number, *members] if not edges:
                bag = whole_number(line, number, "a bag")
                bags.append((bag, [whole_number(line, v, "a vertex") for v in members]))
            case [a, b] if a.isdigit():
                edges.append((whole_number(line, a, "a bag"), whole_number(line, b, "a bag")))
            case _:
                expected = "two bag numbers, since bags come first" if edges else "a bag or two bag numbers"
                raise Fault(line, f"invalid .td: expected {expected}, not {quote(content)}")
    if not header:
        raise Fault(line, "invalid .td: there is no line 's td BAGS LARGEST VERTICES'")
    return TreeDecomposition(header[0], header[1], header[2], bags, edges, names)


def parse_ordering(text: str, labels: Sequence[str]) -> list[str]:
    """Parse one name a line, or a list with commas or spaces, also as Python and SageMath print it.

    Names may hold any character, so every way to split the text is tried. The one that gives a permutation
    of the `labels` is returned.
    """
    known = set(labels)
    comments = ("# ",) if "c" in known else ("# ", "c ")
    lines = [
        line for line in map(str.strip, text.split("\n")) if line in known or not line.startswith(comments)
    ]

    def is_permutation(names: list[str]) -> bool:
        return len(names) == len(known) and set(names) == known

    readings = [text.removesuffix("\n").split("\n"), *_ways_to_split(lines)]
    # Names that are spelled as in the graph file need no interpreting.
    if not any(map(is_permutation, readings)):
        readings += printed_readings("\n".join(lines).strip(), labels)
    right = list(filter(is_permutation, readings))
    if any(names != right[0] for names in right):
        raise Fault(None, "the ordering can be read in two ways; write it as a list of quoted names")
    # Where none is right, the one with the fewest faults shows best what is wrong.
    return min(right or readings, key=lambda names: len(known.symmetric_difference(names)))


def _ways_to_split(lines: list[str]) -> list[list[str]]:
    """Split at any gap or bracket outside quotes, at line ends, at commas and semicolons, and as CSV."""
    listed = "\n".join(lines).strip()
    if with_width := _WIDTH_AND_LIST.fullmatch(listed):
        listed = with_width[1]
    readings = [
        ["".join(parts) for parts in _LISTED.findall(listed)],
        [line for line in lines if line],
        [name.strip(" '\"") for name in re.split(r"[,;\n]", listed.strip("[]")) if name.strip()],
    ]
    with suppress(csv.Error):
        readings.append([cell for row in csv.reader(lines) for cell in row])
    return readings
