"""Cytoscape's Simple Interaction Format: lines of `source type target target ...`, or of a lone node.

Almost any text fits that, so the tables that are often saved as SIF are looked for and refused.
"""

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.text import numbered_lines
from pathwidth._words import counted

_AS_TABLE = "if this is a table, use --format edgelist"
_SOURCE_TITLES = ("source", "from", "node1", "participant_a")
_TARGET_TITLES = ("target", "to", "node2", "participant_b")
_SIGNS = ("1", "-1", "0")  # the types of signed networks, whose nodes may be numbers too


def read_sif(text: str) -> Draft:
    draft = Draft()
    separator = "\t" if "\t" in text else None
    types: dict[str, int] = {}  # the types of interaction, each with its first line
    lone: dict[str, int] = {}  # names that stand alone on a line, likewise
    further: dict[str, int] = {}  # targets after the first, each with its first line
    leading: set[str] = set()  # sources and first targets
    comments = 0
    hashes = 0
    for line, row in numbered_lines(text):
        cells = [cell for cell in map(str.strip, row.split(separator)) if cell]
        if not cells:
            continue
        if cells[0].split()[0] == "#":
            comments += 1
            continue
        hashes += cells[0].startswith("#")
        if len(cells) == 1:
            draft.vertex(line, cells[0])
            lone.setdefault(cells[0], line)
        elif len(cells) == 2:
            raise Fault(
                line, f"expected a source, a type and a target, but there are two fields; {_AS_TABLE}"
            )
        elif not draft.index and _is_header(cells):
            if len(cells) > 3:
                raise Fault(line, f"SIF has no header, and further columns would be targets; {_AS_TABLE}")
            draft.notes.append(f"line {line} was taken as a header")
        else:
            types.setdefault(cells[1], line)
            leading.update((cells[0], cells[2]))
            for target in cells[2:]:
                draft.edge(line, cells[0], target)
            for target in cells[3:]:
                further.setdefault(target, line)
    _check_lone_nodes(draft, {name: line for name, line in lone.items() if name not in leading}, types)
    _check_types(draft, types)
    _check_weights(leading, further)
    draft.directed = bool(types)
    if comments:
        draft.notes.append(f"skipped {counted(comments, 'comment line')}")
    if hashes:
        draft.notes.append(f"read {counted(hashes, 'line')} starting with '#' and a name as data")
    return draft


def _is_header(cells: list[str]) -> bool:
    return cells[0].lower() in _SOURCE_TITLES and cells[2].lower() in _TARGET_TITLES


def _check_lone_nodes(draft: Draft, lone: dict[str, int], types: dict[str, int]) -> None:
    """Refuse lines that only seem to be lone nodes, since a tab elsewhere made tabs the separator."""
    split = [(line, name.split()) for name, line in lone.items()]
    long = [(line, words) for line, words in split if len(words) > 2]
    for line, words in long:
        if not types or words[1] in types or words[0] in draft.index:
            raise Fault(line, "this line is separated by spaces, but the file has tabs; use one or the other")
    if long:
        draft.notes.append(f"read {counted(len(long), 'line')} with spaces and no tab as lone nodes")


def _check_types(draft: Draft, types: dict[str, int]) -> None:
    """If most types of interaction are also nodes, the second column holds nodes and this is a table."""
    nodes = [name for name in types if name in draft.index and name not in _SIGNS]
    if nodes:
        cause = f"{quote(nodes[0])} is both a node and a type of interaction"
        if 2 * len(nodes) > len(types.keys() - set(_SIGNS)):
            raise Fault(types[nodes[0]], f"{cause}; {_AS_TABLE}")
        draft.notes.append(cause)


def _check_weights(leading: set[str], further: dict[str, int]) -> None:
    """Refuse a number among the further targets as a likely weight, unless other nodes are such numbers."""
    kinds = {name.isdigit() for name in leading if is_number(name)}
    for name, line in further.items():
        if is_number(name) and name.isdigit() not in kinds:
            raise Fault(line, f"{quote(name)} looks like a weight, but would be a target in SIF; {_AS_TABLE}")
