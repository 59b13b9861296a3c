"""The table and the plot of a corpus run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import processes
import tables

# Shorter times are plotted as this, since the axis is logarithmic.
_LEAST_PLOTTED_SECONDS = 0.01


@dataclass(frozen=True)
class Entry:
    """A graph's row in reference.tsv, and our result for it."""

    reference: dict[str, str]
    result: dict[str, Any]

    @property
    def proved(self) -> bool:
        """Whether we found the optimum, and the whole process, with its check, kept within the limits."""
        in_time = self.result["process_seconds"] <= self.result["settings"]["time_limit"]
        in_memory = self.result["megabytes"] <= processes.MEMORY_LIMIT_MB
        return bool(self.result["status"] == "optimal" and in_time and in_memory)

    @property
    def proved_in_reference(self) -> bool:
        """If not, the reference's width is only an upper bound, or is missing."""
        return self.reference["proved"] == "1"

    @property
    def contradicts(self) -> bool:
        """Whether our bounds rule out SageMath's width or the reference's."""
        lower = self.result["lower"]
        upper = self.result["upper"]
        if "sage_width" in self.result and not lower <= self.result["sage_width"] <= upper:
            return True
        if not self.reference["width"]:
            return False
        width = int(self.reference["width"])
        return bool(lower > width or (self.proved_in_reference and upper < width))

    def __str__(self) -> str:
        bounds = "{lower}" if self.result["status"] == "optimal" else "{lower} to {upper}"
        reference = self.reference["width"] or "none"
        return f"{self.result['file']}: {bounds.format(**self.result)} (reference {reference})"


def markdown(entries: Sequence[Entry]) -> str:
    lines = [*_table_of_sets(entries), "", *_remarks(entries), *_lists_of_graphs(entries)]
    return "\n".join(lines) + "\n"


def _table_of_sets(entries: Sequence[Entry]) -> list[str]:
    lines = [
        tables.heading("set", "graphs", "proved", "SageMath", "process s", "solving s", "kB", "SAT confirmed")
    ]
    with_sage = entries[0].result["settings"]["sage"]
    for name in dict.fromkeys(entry.reference["set"] for entry in entries):
        members = [entry for entry in entries if entry.reference["set"] == name]
        proved = [entry.result for entry in members if entry.proved]
        cells = [
            name,
            len(members),
            len(proved),
            sum("sage_width" in entry.result for entry in members) if with_sage else "not run",
            _median(result["process_seconds"] for result in proved),
            _median(result["seconds"] for result in proved),
            _median(result["bytes"] / 1000 for result in proved),
            sum(result["sat"] == "confirmed" for result in proved),
        ]
        lines.append(tables.row(*cells))
    return lines


def _remarks(entries: Sequence[Entry]) -> list[str]:
    lines = ["Seconds and sizes are medians over the proved graphs. Solving includes checking."]
    if checks := [entry.result["check_seconds"] for entry in entries if "check_seconds" in entry.result]:
        lines.append(
            f"The stand-alone checker takes a median of {_median(checks)} s, at most {max(checks):.2f} s."
        )
    if slow := [entry for entry in entries if entry.result.get("sage_seconds", 0) >= 1]:
        speed_up = _median(entry.result["sage_seconds"] / entry.result["seconds"] for entry in slow)
        lines.append(
            f"The median speed-up on the {len(slow)} graphs that take SageMath 1 s or more is {speed_up}."
        )
    still_open = _still_open(entries)
    worse = [entry for entry in still_open if entry.result["upper"] > int(entry.reference["width"])]
    lines.append(f"Of {len(still_open)} open graphs, {len(worse)} have an upper bound above the reference.")
    return lines


def _lists_of_graphs(entries: Sequence[Entry]) -> list[str]:
    lists = {
        "Contradictions": [entry for entry in entries if entry.contradicts],
        "Proved by SageMath alone": [e for e in entries if "sage_width" in e.result and not e.proved],
        "Proved here, open in the reference": [e for e in entries if e.proved and not e.proved_in_reference],
        "Open": _still_open(entries),
    }
    lines = []
    for title, listed in lists.items():
        lines += ["", f"## {title}: {len(listed)}", "", *(f"- {entry}" for entry in listed)]
    return lines


def _still_open(entries: Sequence[Entry]) -> list[Entry]:
    """The graphs that we did not prove, among those for which the reference has a width."""
    return [entry for entry in entries if not entry.proved and entry.reference["width"]]


def bounds_table(entries: Sequence[Entry]) -> str:
    """Our bounds for the graphs that are open in the reference, as tab-separated text."""
    lines = ["file\tlower\tupper\treference_upper"]
    for entry in entries:
        if not entry.proved_in_reference:
            result = entry.result
            known = entry.reference["width"] or "none"
            lines.append(f"{result['file']}\t{result['lower']}\t{result['upper']}\t{known}")
    return "\n".join(lines) + "\n"


def _median(values: Iterable[float]) -> str:
    return f"{median(listed):.2f}" if (listed := list(values)) else "none"


def plot(entries: Sequence[Entry], path: Path) -> None:
    """Draw a cactus plot: for each solver, how many graphs it solves within each time."""
    from matplotlib.figure import Figure

    curves = {
        "pathwidth, with its check": [entry.result["seconds"] for entry in entries if entry.proved],
        "SageMath": [entry.result["sage_seconds"] for entry in entries if "sage_seconds" in entry.result],
        "published solver, on its own machine": [
            float(entry.reference["published_seconds"])
            for entry in entries
            if entry.proved_in_reference and entry.reference.get("published_seconds")
        ],
    }
    limit = entries[0].result["settings"]["time_limit"]
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for label, seconds in curves.items():
        if times := sorted(max(time, _LEAST_PLOTTED_SECONDS) for time in seconds if time <= limit):
            axes.step([*times, limit], [*range(1, len(times) + 1), len(times)], where="post", label=label)
    axes.set(xscale="log", xlabel="seconds, without start-up", ylabel=f"graphs solved, of {len(entries)}")
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110)
