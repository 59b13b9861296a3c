"""Short labels for a picture that still tell the vertices apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from pathwidth._words import printable

# Names of up to this many characters are left alone.
_SHORT = 12
# A longer label than this is cut in the middle.
_LONGEST = 16
# Replacing a shorter prefix by an ellipsis would gain too little.
_SHORTEST_PREFIX = 3
# A label that is cut keeps this many characters of its start and of its end, around an ellipsis.
_HEAD = 5
_TAIL = _LONGEST - _HEAD - 1
# Where that would make labels equal, they keep a shorter start and an excerpt, with an ellipsis after each.
_HEAD_BEFORE_EXCERPT = 4
_EXCERPT = _LONGEST - _HEAD_BEFORE_EXCERPT - 2
# The excerpt begins this many characters before the first difference.
_CONTEXT = 3


def short_labels(names: Sequence[str]) -> list[str]:
    """Drop the prefix and suffix that long names share, cut what is still too long, and number duplicates."""
    labels = list(map(printable, names))
    if max(map(len, labels), default=0) > _SHORT:
        labels = _without_common_prefix(labels)
        labels = _reversed_each(_without_common_prefix(_reversed_each(labels)))
        labels = _cut(labels)
    counts = Counter(labels)
    while len(counts) < len(labels):
        labels = [f"{label} #{v + 1}" if counts[label] > 1 else label for v, label in enumerate(labels)]
        counts = Counter(labels)
    return labels


def _reversed_each(labels: list[str]) -> list[str]:
    return [label[::-1] for label in labels]


def _without_common_prefix(labels: list[str]) -> list[str]:
    """Replace the whole words with which all long labels begin by an ellipsis."""
    long = [label[:-1] for label in labels if len(label) > _SHORT]  # at least one character has to remain
    if len(long) < 2:
        return labels
    prefix = re.sub(r"[^\W_]*$", "", _common_prefix(long))  # without a word that it would split
    if len(prefix) < _SHORTEST_PREFIX:
        return labels
    return [
        f"…{label.removeprefix(prefix)}" if label.startswith(prefix) and label != prefix else label
        for label in labels
    ]


def _common_prefix(labels: list[str]) -> str:
    # What the first and the last in sorted order share, all share.
    first = min(labels)
    last = max(labels)
    length = 0
    while length < len(first) and first[length] == last[length]:
        length += 1
    return first[:length]


def _cut(labels: list[str]) -> list[str]:
    """Cut long labels in the middle. Those that would then be equal show the place where they differ."""
    vertices_with: defaultdict[str, list[int]] = defaultdict(list)
    for v, label in enumerate(labels):
        short = label if len(label) <= _LONGEST else f"{label[:_HEAD]}…{label[-_TAIL:]}"
        vertices_with[short].append(v)
    result = labels.copy()
    for short, vertices in vertices_with.items():
        first_difference = len(_common_prefix([labels[v] for v in vertices]))
        for v in vertices:
            result[v] = short if len(vertices) == 1 else _excerpt(labels[v], first_difference)
    return result


def _excerpt(label: str, place: int) -> str:
    start = max(place - _CONTEXT, _HEAD_BEFORE_EXCERPT)
    stop = start + _EXCERPT
    ending = "…" if stop < len(label) else ""
    return f"{label[:_HEAD_BEFORE_EXCERPT]}…{label[start:stop]}{ending}"
