"""Divide a figure into a column of titled panels.

Their places are worked out here, and not by a layout engine when the figure is saved, because discs and
labels can only be kept apart in a panel of known size.
"""

from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pathwidth._errors import InputError
from pathwidth._publish.labels import text_extent
from pathwidth._publish.picture_options import Size

_POINTS_PER_INCH = 72
# Sizes are in typographic points.
_MARGIN = 8
_LEAST_PANEL_HEIGHT = 24
_TITLE_PADDING = 6
_TITLE_LINE_SPACING = 1.3
# A title's font grows with the figure's width, within these limits.
_TITLE_FONT_PER_WIDTH = 0.025
_SMALLEST_TITLE_FONT = 7
_LARGEST_TITLE_FONT = 11


class _Plan(NamedTuple):
    """A panel's title, its preferred height, and the room for text above and below it."""

    title: str
    above: float
    height: float
    below: float


class Page:
    def __init__(self, size: Size) -> None:
        width = size.width * _POINTS_PER_INCH
        self._width = width
        self._height = None if size.height is None else size.height * _POINTS_PER_INCH
        self.panel_width = width - 2 * _MARGIN
        self._font_size = min(max(_TITLE_FONT_PER_WIDTH * width, _SMALLEST_TITLE_FONT), _LARGEST_TITLE_FONT)
        self._plans: dict[str, _Plan] = {}

    def add(self, name: str, title: str, height: float, below: float = 0) -> None:
        lines = [line for paragraph in title.splitlines() for line in self._wrapped(paragraph)]
        above = _MARGIN + len(lines) * _TITLE_LINE_SPACING * self._font_size + _TITLE_PADDING
        self._plans[name] = _Plan("\n".join(lines), above, height, below)

    def lay_out(self, figure: Figure) -> dict[str, tuple[Axes, float]]:
        """Size the figure, and return each panel's axes and height. A fixed height scales the panels."""
        for_text = _MARGIN + sum(plan.above + plan.below for plan in self._plans.values())
        preferred = [plan.height for plan in self._plans.values()]
        height = self._height or for_text + sum(preferred)
        stretch = (height - for_text) / sum(preferred)
        if self._height and height - for_text < _LEAST_PANEL_HEIGHT * len(preferred):
            raise InputError("the size leaves no room below the titles: make it taller, or draw one panel")
        figure.set_layout_engine("none")
        figure.set_size_inches(self._width / _POINTS_PER_INCH, height / _POINTS_PER_INCH)
        panels = {}
        top = height
        for name, plan in self._plans.items():
            panel_height = stretch * plan.height
            bottom = top - plan.above - panel_height
            axes = figure.add_axes(
                (
                    _MARGIN / self._width,
                    bottom / height,
                    self.panel_width / self._width,
                    panel_height / height,
                )
            )
            axes.set_title(plan.title, fontsize=self._font_size, pad=_TITLE_PADDING)
            panels[name] = axes, panel_height
            top = bottom - plan.below
        return panels

    def _wrapped(self, text: str) -> list[str]:
        lines: list[str] = []
        for word in text.split():
            if lines and text_extent(f"{lines[-1]} {word}", self._font_size)[0] <= self.panel_width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines
