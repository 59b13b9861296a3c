"""Trivial Graph Format: lines of `id label`, a line `#`, then lines of `id id label`."""

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.numbers import is_zero
from pathwidth._inputs.text import numbered_lines
from pathwidth._words import counted


def read_tgf(text: str) -> Draft:
    draft = Draft()
    if not any(row.strip() == "#" for _, row in numbered_lines(text)):
        raise Fault(1, "there is no line '#' between the nodes and the edges; is the file cut off?")
    labels: list[str] = []
    edges: list[tuple[int, str, str]] = []
    zeros: set[int] = set()
    in_edges = False
    comments = 0
    for line, row in numbered_lines(text):
        match row.strip().split(None, 2 if in_edges else 1):
            case []:
                pass
            case ["#"] if in_edges:
                raise Fault(line, "a second line '#'; TGF has one, between the nodes and the edges")
            case ["#"]:
                in_edges = True
            case ["#", *_]:
                comments += 1
            case [name, *label] if not in_edges:
                draft.declare(line, name)
                labels += label
            case [u, v, *label]:
                if label and is_zero(label[0]):  # the label is the only place for a weight
                    zeros.add(len(edges))
                edges.append((line, u, v))
            case _:
                raise Fault(line, "an edge needs two ends; is the file cut off?")
    if edges and not draft.index:
        draft.notes.append("no nodes are listed, so the vertices are the ends of the edges")
        for line, *ends in edges:
            for end in ends:
                draft.vertex(line, end)
    draft.declared_edges(edges, zeros)
    if len(set(labels)) == len(draft.index):
        draft.names = labels
    elif labels:
        draft.notes.append("labels are missing or repeated, so vertices are named by id")
    if comments:
        draft.notes.append(f"skipped {counted(comments, 'comment line')}")
    return draft
