"""Stacks and wires count the vertices of a bag, which is one more than the solver's width."""

from collections.abc import Callable
from dataclasses import replace

from pathwidth._errors import InputError
from pathwidth._model.options import Options
from pathwidth._solving.progress import Progress


def in_width(options: Options, unit: str) -> Options:
    """Turn options whose k counts a `unit`, such as "stacks", into options whose k is a width."""
    if options.k is None:
        return options
    if options.k < 0:
        raise InputError(f"k counts {unit}, so it must be at least 0, not {options.k}")
    return replace(options, k=options.k - 1)


def in_counts(progress: Callable[[Progress], object] | None) -> Callable[[Progress], object] | None:
    """Wrap the user's progress callback, so that it gets counts in place of widths."""
    if progress is None:
        return None
    return lambda now: progress(replace(now, lower=now.lower + 1, upper=now.upper + 1))
