"""DIMACS CNF and its dialects, read as the primal graph: variables that share a clause are joined.

The dialects put a weight or a group before each clause, or add other constraints, which count as clauses.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import (
    MOST_EDGES,
    MOST_VERTICES,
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
_GROUP = re.compile(r"\{[0-9]++\}")
# Quantifiers (for all, exists, dependent, random), and the weights and projections of model counting.
_NO_CLAUSES = frozenset(("a", "e", "d", "r", "w", "vp"))
_COMPARISONS = frozenset(("<=", ">=", "<", ">", "="))
_PROBLEM_LINE = re.compile(r'^[ \t;,"]*+p[ \t;,"]', re.MULTILINE | re.IGNORECASE)
_HARD_CLAUSE = re.compile(r"^[ \t]*+h[ \t]", re.MULTILINE | re.IGNORECASE)
_LITERAL_WEIGHT = re.compile(r"^[ \t]*+w[ \t]", re.MULTILINE | re.IGNORECASE)
_XOR_CLAUSE = re.compile(r"^[ \t]*+x", re.MULTILINE | re.IGNORECASE)


@dataclass(slots=True)
class _Header:
    """What the `p` line says. The defaults describe a file that has none."""

    line: int = 0
    variables: int | None = None
    clauses: int | None = None
    prefix: str | None = None
    """What comes before the literals of each clause: a "weight", a "group" or nothing."""
    notes: list[str] = field(default_factory=list)


def read_cnf(text: str) -> Draft:
    """Read a formula. Without a `p` line, only a hard clause shows that the clauses start with weights."""
    if not (_PROBLEM_LINE.search(text) or _HARD_CLAUSE.search(text)):
        raise Fault(
            1,
            "there is no line 'p cnf VARIABLES CLAUSES'; add it, "
            "or use --format wcnf if each clause starts with its weight",
        )
    return read_wcnf(text)


def read_wcnf(text: str) -> Draft:
    """Read a formula. Without a `p` line it is weighted, as in the MaxSAT Evaluations since 2022."""
    header = _header(text) if _PROBLEM_LINE.search(text) else _Header(prefix="weight")
    first_line = header.line or 1
    clauses_of: defaultdict[int, list[tuple[int, ...]]] = defaultdict(list)
    count = 0
    pairs = 0
    for line, clause in _clauses(_words(text, header.line), header):
        count += 1
        pairs += len(clause) * (len(clause) - 1) // 2
        require_within(line, pairs, MOST_EDGES, "edges")
        for v in clause:
            clauses_of[v].append(clause)
    if header.clauses is None and not count:
        raise Fault(first_line, "there are no clauses; is the file cut off?")
    # Some programs leave the XOR clauses out of the count.
    if header.clauses is not None and count != header.clauses + len(_XOR_CLAUSE.findall(text)):
        require_count(first_line, header.clauses, count, "clauses")

    order = max(clauses_of, default=-1) + 1 if header.variables is None else header.variables
    draft = Draft.numbered(first_line, order)
    draft.undirected = True
    draft.notes += [*header.notes, "took the primal graph, which joins the variables that share a clause"]
    # Each pair is added once: sharing several clauses is no repeated edge to report.
    for v, clauses in clauses_of.items():
        neighbours = set[int]().union(*clauses)
        draft.ends.extend(end for u in neighbours if v < u for end in (v, u))
    return draft


def _header(text: str) -> _Header:
    line, _, words, titles = find_problem_line(text)
    match [word.lower() for word in words[1:]]:
        case ["inccnf"]:
            return _Header(line, notes=titles)
        case ["cnf" | "cnf+" | "knf" | "xcnf" | "pcnf", variables, clauses] | ["pcnf", variables, clauses, _]:
            prefix = None
        case ["wcnf", variables, clauses] if _LITERAL_WEIGHT.search(text):
            prefix = None  # weighted model counting has this header too, but weighs the literals
        case ["wcnf" | "wcnf+", variables, clauses, *top] if len(top) <= 1:
            prefix = "weight"
        case ["gcnf", variables, clauses, _]:
            prefix = "group"
        case _:
            raise Fault(line, f"expected 'p cnf VARIABLES CLAUSES', not {quote(' '.join(words))}")
    size = whole_number(line, clauses, "the number of clauses")
    return _Header(line, vertex_count(line, variables), size, prefix, titles)


def _words(text: str, header_line: int) -> Iterator[tuple[int, str]]:
    """Yield the words of the clauses with their lines. A clause may span lines, or share one."""
    closed = False
    for line, content in islice(numbered_lines(text), header_line, None):
        words = content.split()
        if not words or (closed and words == ["0"]):
            continue
        closed = words == ["%"]  # SATLIB's files end in "%" and a "0" that is no clause
        if words[0][0] not in "cC#%":
            for word in _as_clause(words):
                yield line, word


def _as_clause(words: list[str]) -> list[str]:
    """Rewrite a line with another kind of constraint as a clause of the same variables."""
    kind = words[0].lower()
    if len(words) > 2 and words[-2] in _COMPARISONS:  # CNF+: "1 2 3 <= 2", or "w 5*1 3*2 >= 4"
        return [term.rpartition("*")[2] for term in words[:-2] if term != "w"] + ["0"]
    if kind == "k":  # KNF: "k BOUND 1 2 3 0"
        return words[2:]
    if kind[0] == "x":  # XOR: "x1 2 0" or "x 1 2 0"
        return kind[1:].split() + words[1:]
    return [] if kind in _NO_CLAUSES else words


def _clauses(words: Iterator[tuple[int, str]], header: _Header) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Yield the line on which each clause ends, and its distinct variables, numbered from 0."""
    most = MOST_VERTICES if header.variables is None else header.variables
    clause: set[int] = set()
    first_line = None
    for line, word in words:
        if first_line is None:
            first_line = line
            if header.prefix:
                _check_prefix(line, word, header)
                continue
        literal = _LITERAL.fullmatch(word)
        if literal is None:
            raise Fault(line, f"expected a literal or the 0 that ends a clause, not {quote(word)}")
        variable = int(literal[1])
        if variable > most:
            if header.variables is None:
                require_within(line, variable, MOST_VERTICES, "vertices")
            raise Fault(line, f"variable {variable} is beyond the {most} that the header announces")
        if variable:
            clause.add(variable - 1)
        else:
            yield line, tuple(clause)
            clause = set()
            first_line = None
    if first_line is not None:
        raise Fault(first_line, "the last clause does not end in 0; is the file cut off?")


def _check_prefix(line: int, word: str, header: _Header) -> None:
    if header.prefix == "group":
        fits = _GROUP.fullmatch(word) is not None
    else:
        fits = is_number(word) or word.lower() == "h"
    if not fits:
        raise Fault(line, f"expected the {header.prefix} of a clause, not {quote(word)}")
    if not header.line and word.startswith("-"):
        raise Fault(line, f"{quote(word)} is no weight; if it is a literal, add 'p cnf VARIABLES CLAUSES'")
