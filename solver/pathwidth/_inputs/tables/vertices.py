"""Build a graph from two columns of names, with notes for the user on names that may be mistakes."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from itertools import chain
from unicodedata import normalize

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import MOST_DIGITS, MOST_EDGES, MOST_VERTICES, Fault, quote, require_within
from pathwidth._inputs.numbers import is_number
from pathwidth._inputs.options import SPACE
from pathwidth._inputs.tables.cells import COMMENT, Table
from pathwidth._inputs.tables.rows import Edges
from pathwidth._kernel import number_names
from pathwidth._words import counted

# A name that is not a number gets a note if at most one name in this many is of that kind.
_NAMES_PER_ODD_WORD = 10
_MOST_SHOWN_CHARACTERS = 40
# Whole numbers without leading zeros, one to a line. No two of them look alike.
_PLAIN_NUMBERS = re.compile(r"(?:(?:0|[1-9][0-9]*+)\n)*+")


def draft_of_edges(line: int, edges: Edges, *, bipartite: bool) -> Draft:
    """Build the draft, whose vertices are numbered as they appear. Spaces around names are stripped."""
    require_within(line, len(edges.sources), MOST_EDGES, "edges")
    draft = Draft(line)
    sides = [edges.sources, edges.targets, edges.lone_sources, edges.lone_targets]
    if bipartite and _have_common_name(chain(sides[0], sides[2]), chain(sides[1], sides[3])):
        prefixes = ("left", "right", "left", "right")
        sides = [
            [f"{prefix} {name.strip()}" for name in names]
            for prefix, names in zip(prefixes, sides, strict=True)
        ]
        draft.notes.append("the two sides have names in common, so each name starts with 'left' or 'right'")
    sources, targets, *lone = sides
    spellings, ends = number_names([*chain.from_iterable(zip(sources, targets, strict=True)), *chain(*lone)])
    del ends[2 * len(sources) :]
    require_within(line, len(spellings), MOST_VERTICES, "vertices")
    if all(name == name.strip() for name in spellings):
        draft.names = spellings
    else:
        # Spellings that differ only in the spaces around them are one vertex.
        vertices = [draft.vertex(line, name.strip()) for name in spellings]
        ends = [vertices[end] for end in ends]
        draft.names = list(draft.index)
        if merged := len(spellings) - len(draft.index):
            draft.notes.append(f"merged {counted(merged, 'name')} with others by trimming spaces")
    draft.ends.fromlist(ends)
    _note_odd_names(draft.names, draft.notes)
    return draft


def _have_common_name(left: Iterable[str], right: Iterable[str]) -> bool:
    return not set(map(str.strip, left)).isdisjoint(map(str.strip, right))


def note_comments(table: Table, draft: Draft) -> None:
    """Note the comments that may have been meant as rows: those inside the table, or shaped like its rows."""
    separator = None if table.separator == SPACE else table.separator
    width = len(table.row(0).cells)
    names_like_comments = set(filter(COMMENT.match, draft.names or ())) if table.comments else set()
    suspect_lines = []
    for line, content in table.comments:
        cells = content.split(separator)
        if (name := cells[0].strip()) in names_like_comments:
            raise Fault(line, f"{quote(name)} is a vertex elsewhere, but starts a comment here; quote it")
        is_inside_table = line > table.lines[0]
        # Any comment may have spaces and tabs, so only other separators make it look like a row.
        is_shaped_like_row = separator not in (None, "\t") and len(cells) == width
        if is_inside_table or is_shaped_like_row:
            suspect_lines.append(line)
    if suspect_lines:
        rows = counted(len(suspect_lines), "comment row")
        draft.notes.append(
            f"skipped {rows} in the table, from line {suspect_lines[0]} "
            "(quote a name that starts like a comment)"
        )


def _note_odd_names(names: Sequence[str], notes: list[str]) -> None:
    """Note two names that look alike, such as 1 and 1.0, or a word among numbers. Names are never merged."""
    if _PLAIN_NUMBERS.fullmatch("\n".join(names) + "\n"):
        return
    seen: dict[str | Decimal, str] = {}  # the first name with each normal form
    words = []  # the names that are not numbers
    for name in names:
        normal_form: str | Decimal = normalize("NFKC", name).casefold()
        if name.isascii() and is_number(name) and len(name) <= MOST_DIGITS:
            with suppress(InvalidOperation):
                normal_form = Decimal(name.replace(",", "."))
        else:
            words.append(name)
        if (other := seen.setdefault(normal_form, name)) != name:
            first = other[:_MOST_SHOWN_CHARACTERS]
            second = name[:_MOST_SHOWN_CHARACTERS]
            notes.append(f"{first!a} and {second!a} are different vertices")
            return
    if 0 < len(words) <= len(seen) // _NAMES_PER_ODD_WORD:
        notes.append(f"{quote(words[0])} is a vertex, although most are numbers")
