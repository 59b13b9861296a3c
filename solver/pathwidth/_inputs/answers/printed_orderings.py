"""Match an ordering that Python, numpy or SageMath printed with the names in a graph file.

The two may spell a vertex differently: `np.int64(3)` or `3.0` for `3`, and `(0, 1)` for `[0,1]`.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from pathwidth._inputs.answers.literals import Value, parse_values
from pathwidth._inputs.faults import Fault, quote

# These limit the parser's work. A valid ordering has at most this many values for each character of the
# names, even if it is printed as np.int64(0).
_VALUES_PER_CHARACTER = 4
# An invalid ordering may have more, and should still be told why it is invalid.
_SPARE_VALUES = 100_000
_WHOLE_FLOAT = re.compile(r"(-?[0-9]+)\.0*")


def printed_readings(text: str, labels: Sequence[str]) -> Iterator[list[str]]:
    """Yield the names at each level of brackets that could hold the ordering.

    A value that matches no vertex keeps its spelling.
    """
    most = _SPARE_VALUES + _VALUES_PER_CHARACTER * sum(len(label) + 1 for label in labels)
    if (values := parse_values(text, most)) is None:
        return
    names = _Names(labels)
    for level in _levels(values):
        yield list(map(names.of, level))


def _levels(values: Sequence[Value]) -> list[Sequence[Value]]:
    """List the candidates for the ordering, innermost first, so that it wins a tie between wrong ones."""
    levels = [values]
    if len(values) == 1 and values[0].kind == "sequence":
        levels.append(values[0].items)
    match levels[-1]:
        case [Value("word", width), Value("sequence", _, ordering)] if width.removeprefix("-").isdigit():
            levels.append(ordering)
    return levels[::-1]


class _Names:
    """Finds the vertex that a printed value stands for."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._labels = labels
        self._known = set(labels)

    def of(self, value: Value) -> str:
        if value.text in self._known or value.kind == "string":
            return value.text
        if value.text == "...":
            raise Fault(None, "the ordering is cut short by '...'; print array.tolist() to get all of it")
        match self._by_key.get(value.key(), []):
            case [label]:
                return label
            case [one, other, *_]:
                raise Fault(
                    None,
                    f"{quote(value.text)} could be the vertex {quote(one)} or {quote(other)}; "
                    "spell it as the graph file does",
                )
        whole = _WHOLE_FLOAT.fullmatch(value.text)
        return whole[1] if whole and whole[1] in self._known else value.text

    @cached_property
    def _by_key(self) -> dict[Hashable, list[str]]:
        by_key: dict[Hashable, list[str]] = {}
        for label in self._labels:
            if label.endswith((")", "]", "}")):
                with suppress(Fault):  # a name that is nested too deeply can still be given in quotes
                    if (values := parse_values(label, len(label))) and len(values) == 1:
                        by_key.setdefault(values[0].key(), []).append(label)
        return by_key
