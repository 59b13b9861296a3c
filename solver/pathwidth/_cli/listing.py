"""Lists of vertices and edges for a line of output, cut off where they would be too long."""

import re
from collections.abc import Sequence

_MOST_SHOWN = 60
_JSON_HINT = "--json lists all"
# A name that needs no quotes: one without commas and quotes, or a tuple, whose brackets show its end.
_UNAMBIGUOUS = re.compile(r'[^,"]*|\([^()]*\)')


def spelled(name: object) -> str:
    """Write a name for a list. It is quoted as in CSV if it could be mistaken for two names or an edge."""
    text = str(name)
    if _UNAMBIGUOUS.fullmatch(text) and " -- " not in text and " -> " not in text:
        return text
    escaped = text.replace('"', '""')
    return f'"{escaped}"'


def listed(names: Sequence[object], most: int = _MOST_SHOWN, hint: str = _JSON_HINT) -> str:
    """Join the first `most` names. If there are more, say so and add the hint."""
    text = ", ".join(map(spelled, names[:most]))
    return f"{text} and more ({hint})" if len(names) > most else text


def listed_edges(edges: Sequence[Sequence[object]], directed: bool) -> str:
    """Join the first edges, each as "u -- v" or "u -> v". If there are more, say so."""
    link = "->" if directed else "--"
    text = ", ".join(f"{spelled(u)} {link} {spelled(v)}" for u, v in edges[:_MOST_SHOWN])
    return f"{text} and more ({_JSON_HINT})" if len(edges) > _MOST_SHOWN else text
