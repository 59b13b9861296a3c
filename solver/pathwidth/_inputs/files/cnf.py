"""DIMACS CNF, also weighted or quantified, as its primal graph: variables that share a clause are joined."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    MOST_EDGES,
    Fault,
    quote,
    require_count,
    require_within,
    vertex_count,
    whole_number,
)
from pathwidth._inputs.files.numbered_pairs import find_problem_line
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.text import numbered_lines

_LITERAL = re.compile(r"[-+]?([0-9]{1,30})")
# Quantifiers (for all, exists, dependent, random), and the weights and projections of model counting.
_NO_CLAUSES = frozenset(("a", "e", "d", "r", "w", "vp"))


def read_cnf(text: str) -> Draft:
    header_line, _, header, titles = find_problem_line(text)
    match [word.lower() for word in header[1:]]:
        case ["cnf" | "wcnf" as kind, variables, announced] | ["wcnf" as kind, variables, announced, _]:
            order = vertex_count(header_line, variables)
            size = whole_number(header_line, announced, "the number of clauses")
        case _:
            raise Fault(header_line, f"expected 'p cnf VARIABLES CLAUSES', not {quote(' '.join(header))}")
    clauses_of: defaultdict[int, list[tuple[int, ...]]] = defaultdict(list)
    count = 0
    pairs = 0
    for line, clause in _clauses(_words(text, header_line), order, weighted=kind == "wcnf"):
        count += 1
        pairs += len(clause) * (len(clause) - 1) // 2
        require_within(line, pairs, MOST_EDGES, "edges")
        for v in clause:
            clauses_of[v].append(clause)
    require_count(header_line, size, count, "clauses")

    draft = Draft.numbered(header_line, order)
    draft.undirected = True
    draft.notes += [*titles, "took the primal graph, which joins the variables that share a clause"]
    # Each pair is added once: sharing several clauses is no repeated edge to report.
    for v, clauses in clauses_of.items():
        neighbours = set[int]().union(*clauses)
        draft.ends.extend(end for u in neighbours if v < u for end in (v, u))
    return draft


def _words(text: str, header_line: int) -> Iterator[tuple[int, str]]:
    """Yield the words of the clauses with their lines. A clause may span lines, or share one."""
    closed = False
    for line, content in islice(numbered_lines(text), header_line, None):
        words = content.split()
        if not words or (closed and words == ["0"]):
            continue
        closed = words == ["%"]  # SATLIB's files end in "%" and a "0" that is no clause
        if words[0][0] not in "cC#%" and words[0].lower() not in _NO_CLAUSES:
            for word in words:
                yield line, word


def _clauses(
    words: Iterator[tuple[int, str]], order: int, *, weighted: bool
) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Yield the line on which each clause ends, and its distinct variables, numbered from 0."""
    clause: set[int] = set()
    first_line = None
    for line, word in words:
        if first_line is None:
            first_line = line
            if weighted:
                if not is_number(word) and word.lower() != "h":
                    raise Fault(line, f"expected the weight of a clause, not {quote(word)}")
                continue
        literal = _LITERAL.fullmatch(word)
        if literal is None:
            raise Fault(line, f"expected a literal or the 0 that ends a clause, not {quote(word)}")
        variable = int(literal[1])
        if variable > order:
            raise Fault(line, f"variable {variable} is beyond the {order} that the header announces")
        if variable:
            clause.add(variable - 1)
        else:
            yield line, tuple(clause)
            clause = set()
            first_line = None
    if first_line is not None:
        raise Fault(first_line, "the last clause does not end in 0; is the file cut off?")
