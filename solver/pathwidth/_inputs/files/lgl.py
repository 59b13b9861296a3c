"""Large Graph Layout (LGL): a line `# vertex`, then a line `neighbour` or `neighbour weight` per edge."""

from pathwidth._inputs.draft import Draft
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.numbers import is_number, is_zero
from pathwidth._inputs.text import numbered_lines


def read_lgl(text: str) -> Draft:
    draft = Draft()
    u: str | None = None
    for line, row in numbered_lines(text):
        words = row.split()
        if not words:
            continue
        if words[0].startswith("#"):
            words = row.strip()[1:].split()
            if len(words) != 1:
                raise Fault(line, "expected one name after '#'; LGL has no comments and no spaces in names")
            u = words[0]
            draft.vertex(line, u)
        elif u is None:
            raise Fault(line, "expected '#' and a vertex before its neighbours")
        elif len(words) > 2 or not all(map(_is_weight, words[1:])):
            raise Fault(line, f"expected a neighbour and at most a weight, not {quote(row.strip())}")
        else:
            draft.edge(line, u, words[0])
            if words[1:] and is_zero(words[1]):
                draft.mark_zero()
    return draft


def _is_weight(word: str) -> bool:
    return is_number(word) or word.lower().lstrip("+-") in ("inf", "infinity", "nan")
