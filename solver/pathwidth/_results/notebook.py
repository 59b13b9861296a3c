"""A result as a table for a notebook."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import islice

from pathwidth._words import printable

_MOST_NAMES = 30


def html_table(title: str, rows: Mapping[str, str | Iterable[object] | None]) -> str:
    """A row holds a text or a list of names, and is left out if it holds None."""
    cells = (
        f'<tr><th>{escape(heading)}</th><td style="text-align: left">{_cell(value)}</td></tr>'
        for heading, value in rows.items()
        if value is not None
    )
    return f"<table><caption><b>{escape(title)}</b></caption>{''.join(cells)}</table>"


def _cell(value: str | Iterable[object]) -> str:
    if isinstance(value, str):
        return escape(value)
    # Inside <code>, MathJax leaves a name with dollar signs alone.
    names = [f"<code>{escape(printable(str(name)))}</code>" for name in islice(value, _MOST_NAMES + 1)]
    if len(names) > _MOST_NAMES:
        names[_MOST_NAMES] = "…"
    return ", ".join(names)
