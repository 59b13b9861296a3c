"""A Griffe extension that shows the doctest examples in docstrings as code in the Python reference.

Without a fence around it, Markdown takes a line that starts with `>>>` for a quotation.
"""

import re
from typing import Any

import griffe

# A prompt and the lines after it, up to the next blank line.
EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)


class FenceExamples(griffe.Extension):
    def on_instance(self, *, obj: griffe.Object, **kwargs: Any) -> None:
        if obj.docstring is not None:
            obj.docstring.value = EXAMPLE.sub(r"```pycon\n\g<0>\n```", obj.docstring.value)
