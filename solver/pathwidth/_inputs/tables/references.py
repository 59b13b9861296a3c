"""Columns that refer to a key: in a table with a row for each vertex, they name that vertex's neighbours."""

from collections.abc import Sequence
from itertools import combinations

from pathwidth._inputs.tables.columns import Column
from pathwidth._inputs.tables.lists import lists_names_of
from pathwidth._inputs.tables.names import names_a_relative
from pathwidth._inputs.tables.pairs import Pair
from pathwidth._inputs.tables.rivals import MANY_FLAWS

_NO_PARENT = frozenset(("0", "-1"))


def references_to(key: Column, columns: Sequence[Column]) -> list[Column]:
    if not key.is_key:
        return []
    others = [column for column in columns if column is not key]
    family = _family(key, others)
    return [column for column in others if column in family or _refers_to(key, column)]


def _refers_to(key: Column, column: Column) -> bool:
    pair = Pair(key, column)
    if key.kind == column.kind == "whole":
        # Small numbers agree with a key by chance, so they count only if some rows have none, as roots do.
        return (column.has_gaps or column.holds("-1")) and 2 * pair.shared >= len(column.values) > 0
    if pair.shares_words:
        return pair.flaw_rate <= MANY_FLAWS
    return column.kind == "word" and lists_names_of(column, key)


def _family(key: Column, others: Sequence[Column]) -> Sequence[Column]:
    """Return columns such as father and mother, known by their names or by dividing the key between them."""
    alike = [column for column in others if column.kind == key.kind and column.name is not None]
    relatives = [column for column in alike if names_a_relative(column.name or "")]
    related = [column for column in alike if Pair(key, column).shared > 1]
    # The two sides of a bipartite graph may divide the numbers of its edges between them, too.
    if key.is_named_index:
        return relatives if len(relatives) > 1 and any(Pair(key, one).shared for one in relatives) else ()
    if len(relatives) > 1:
        return relatives
    disjoint = (two for two in combinations(related, 2) if two[0].values & two[1].values <= _NO_PARENT)
    return next(disjoint, ())
