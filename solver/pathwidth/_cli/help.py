"""The end of each command's `--help`: its examples and its exit codes."""

import textwrap
from collections.abc import Mapping, Sequence

from pathwidth._cli.console import Exit

# A command may give its own wording for any of these.
_COMMON_EXIT_CODES = {
    Exit.BAD_INPUT: "bad input or usage, or an output cannot be written",
    Exit.INTERNAL_ERROR: "internal error",
    Exit.INTERRUPTED: "interrupted by Ctrl-C or SIGTERM",
}
_LINE_WIDTH = 78


def epilog(examples: Sequence[str], exit_codes: Mapping[Exit, str]) -> str:
    """Lay out the text. The examples are not wrapped, so that they can be pasted into a shell."""
    lines = ["examples:", *(f"  {example}" for example in examples), "", "exit codes:"]
    for code, meaning in sorted({**_COMMON_EXIT_CODES, **exit_codes}.items()):
        prefix = f"  {code:<5}"
        lines += textwrap.wrap(
            meaning, _LINE_WIDTH, initial_indent=prefix, subsequent_indent=" " * len(prefix)
        )
    return "\n".join(lines)
