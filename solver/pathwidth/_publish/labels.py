"""Decide what each vertex's label says, and measure it. Sizes are in typographic points."""

import warnings
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from pathwidth._errors import InputError
from pathwidth._publish.formulas import split_formulas
from pathwidth._publish.picture_options import PictureOptions
from pathwidth._publish.short_labels import short_labels
from pathwidth._words import printable

FONT_SIZE = 7.5
# A label may be shrunk by this factor to make it fit. Below it, print is hard to read.
LEAST_FONT_SCALE = 0.65
# Measuring and placing a label is slow, so only this many are tried unless all are asked for.
_MOST_TRIED = 300
_MOST_FORCED = 5000
# Renderers round glyphs to pixels, which can make a text a little wider than its outline.
_WIDTH_ALLOWANCE = 1.06
_LINE_HEIGHT = 1.1 * FONT_SIZE


class Label(NamedTuple):
    """A text, and its extent at `FONT_SIZE`."""

    text: str
    width: float
    height: float
    is_math: bool


def vertex_labels(names: Sequence[str], ranking: Sequence[int], options: PictureOptions) -> dict[int, Label]:
    """The label of each vertex that has one, in the order of `ranking`."""
    texts = _texts(names, options)
    labelled = [v for v in ranking if texts.get(v)]
    if options.labels != "all":
        labelled = labelled[:_MOST_TRIED]
    elif len(labelled) > _MOST_FORCED:
        raise InputError(
            f"a picture has at most {_MOST_FORCED:,} labels; ask for those that fit, not for all"
        )
    return {v: _measured(texts[v], math=options.math) for v in labelled}


def text_extent(text: str, font_size: float, *, is_math: bool = False) -> tuple[float, float]:
    with warnings.catch_warnings():
        # A missing character is reported once, when the figure is saved.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        font = FontProperties(size=font_size)
        width, height, _ = text_to_path.get_text_width_height_descent(text, font, is_math)
    return _WIDTH_ALLOWANCE * width, height


def _texts(names: Sequence[str], options: PictureOptions) -> dict[int, str]:
    if isinstance(options.labels, Mapping):
        return {v: printable(text) for v, text in options.labels.items()}
    if options.labels == "none":
        return {}
    texts = dict(enumerate(short_labels(names)))
    if options.math:
        # Shortening would cut a formula apart.
        texts |= {v: printable(name) for v, name in enumerate(names) if "$" in name}
    return texts


def _cause(error: Exception) -> str:
    """The gist of a message from matplotlib's parser, which repeats the formula and may list its grammar."""
    last_line = str(error).strip().splitlines()[-1].split("Exception: ")[-1]
    cause = last_line.split(", found ")[0].replace("end_group", "a closing brace")
    return "Expected a symbol or a group" if " | " in cause else cause


def _measured(text: str, *, math: bool) -> Label:
    is_math = math and len(split_formulas(text)) > 1
    if math and not is_math:
        text = text.replace("\\$", "$")
    try:
        width, height = text_extent(text, FONT_SIZE, is_math=is_math)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the formula in '{text}' is malformed: {_cause(error)}") from None
    return Label(text, width, max(height, _LINE_HEIGHT), is_math)
