"""What the names in a header say of their columns."""

import re
from collections.abc import Sequence
from enum import IntEnum

# Columns beyond these are picked only by --columns.
_MOST_NAMES = 1000
_THING = r"(?:node|vertex|id|name|label|nid|nodeid)?"
_SOURCE = re.compile(rf"{_THING}(?:source|src|from|tail|start|origin|parent){_THING}|(?:node|vertex|id)[1a]")
_TARGET = re.compile(
    rf"{_THING}(?:target|tgt|dst|dest|destination|to|head|end|child){_THING}|(?:node|vertex|id)[2b]"
)
_LONG_ROLE = re.compile("source|src|from|origin")
_WORD = re.compile(r"[A-Z]?[a-z]++|[A-Z]++|[0-9]++|[^\W\d_]++")
_ROLES = (
    ("source", "target"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("caller", "callee"),
    ("von", "nach"),
    ("f", "t"),
    ("u", "v"),
    ("i", "j"),
)
_ORDINALS = (("start", "end"), ("1", "2"), ("0", "1"), ("a", "b"))
_WEIGHT = re.compile(r"(?:edge)?weights?|wt?|freq(?:uency)?|count|value|n|strength")
_INDEX = re.compile(r"(?:edge|row|link|arc|record)?(?:id|index|idx|no|nr|num|number|key)|row|unnamed0|")
_PROPERTY = re.compile(
    r"(?:in|out)?degree|label|name|community|cluster|class|type|kind|age|size|x|lat|lon|latitude|longitude"
)


class Naming(IntEnum):
    """How surely two names mean the ends of an edge. Less is surer."""

    SOURCE_AND_TARGET = 0
    PLAIN = 1
    """from and to, node1 and node2."""
    COMPOUND = 2
    """from_stop and to_stop."""
    LOOSE = 3
    """start and end, or person1 and person2: such pairs are often times, scores or kinds."""
    NONE = 4


def _squeezed(name: str) -> str:
    return re.sub(r"[\W_]", "", name[:100]).lower()


def plainly_named(names: Sequence[str]) -> bool:
    """Whether a row has names that are enough to make it a header."""
    squeezed = list(map(_squeezed, names[:_MOST_NAMES]))
    if any(map(_SOURCE.fullmatch, squeezed)) and any(map(_TARGET.fullmatch, squeezed)):
        return True
    pairs = named_pairs(names).items()
    return any(naming is Naming.COMPOUND and _LONG_ROLE.search(squeezed[u]) for (u, _), naming in pairs)


def named_pairs(names: Sequence[str]) -> dict[tuple[int, int], Naming]:
    """Each with its source first."""
    names = names[:_MOST_NAMES]
    squeezed = list(map(_squeezed, names))
    place_of = {
        tuple(word.lower() for word in _WORD.findall(name[:100])): i
        for i, name in reversed(list(enumerate(names)))
    }
    pairs: dict[tuple[int, int], Naming] = {}
    for words, source in place_of.items():
        for i, word in enumerate(words):
            for first, second in (*_ROLES, *_ORDINALS):
                if word != first or (target := place_of.get((*words[:i], second, *words[i + 1 :]))) is None:
                    continue
                if (first, second) in _ROLES:
                    pairs[source, target] = Naming.PLAIN if len(words) == 1 else Naming.COMPOUND
                # V1, V2 and V3 merely number the columns.
                elif len(words) > 1 and not any(
                    (*words[:i], third, *words[i + 1 :]) in place_of for third in "3c"
                ):
                    pairs[source, target] = Naming.LOOSE
    sources, targets = (
        [i for i, name in enumerate(squeezed) if end.fullmatch(name)] for end in (_SOURCE, _TARGET)
    )
    for pair in [pair for pair in pairs if pair[0] in sources and pair[1] in targets]:
        pairs[pair] = Naming.PLAIN
    for source, target in zip(sources, targets, strict=False):
        if not any(source in pair or target in pair for pair in pairs):
            pairs[source, target] = Naming.PLAIN
    for source, target in pairs:
        if squeezed[source] in ("source", "src"):
            pairs[source, target] = Naming.SOURCE_AND_TARGET
        elif (squeezed[source], squeezed[target]) == ("start", "end"):
            pairs[source, target] = Naming.LOOSE
    return pairs


def names_a_weight(name: str) -> bool:
    return _WEIGHT.fullmatch(_squeezed(name)) is not None


def names_a_property(name: str) -> bool:
    return _PROPERTY.fullmatch(_squeezed(name)) is not None


def names_an_index(name: str) -> bool:
    return _INDEX.fullmatch(_squeezed(name)) is not None
