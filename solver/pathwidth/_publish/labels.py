"""Short labels for a picture that still tell the vertices apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from pathwidth._words import printable

_SHORT, _LONGEST = 12, 16


def short_labels(names: Sequence[str]) -> list[str]:
    labels = list(map(printable, names))
    if max(map(len, labels), default=0) > _SHORT:
        labels = _without_common_start(labels)
        labels = [label[::-1] for label in _without_common_start([label[::-1] for label in labels])]
        labels = _cut(labels)
    counts = Counter(labels)
    while len(counts) < len(labels):
        labels = [f"{label} #{v + 1}" if counts[label] > 1 else label for v, label in enumerate(labels)]
        counts = Counter(labels)
    return labels


def _without_common_start(labels: list[str]) -> list[str]:
    """Of those that are too long, up to the end of a word."""
    long = [label[:-1] for label in labels if len(label) > _SHORT]
    common = re.sub(r"[^\W_]*$", "", _common_start(long)) if len(long) > 1 else ""
    if len(common) < 3:
        return labels
    return [
        f"…{rest}" if (rest := label.removeprefix(common)) not in ("", label) else label for label in labels
    ]


def _common_start(labels: list[str]) -> str:
    first, last = min(labels), max(labels)
    return first[: next((i for i, (a, b) in enumerate(zip(first, last, strict=False)) if a != b), len(first))]


def _cut(labels: list[str]) -> list[str]:
    """In the middle. Those that would then be alike show the place where they differ."""
    alike: defaultdict[str, list[int]] = defaultdict(list)
    for v, label in enumerate(labels):
        alike[label if len(label) <= _LONGEST else f"{label[:5]}…{label[6 - _LONGEST :]}"].append(v)
    result = labels.copy()
    for short, vertices in alike.items():
        start = max(len(_common_start([labels[v] for v in vertices])) - 3, 4)
        for v in vertices:
            label, stop = labels[v], start + _LONGEST - 6
            result[v] = (
                short if len(vertices) == 1 else f"{label[:4]}…{label[start:stop]}{'…' * (stop < len(label))}"
            )
    return result
