"""Numbers as files spell them, with a decimal point or comma."""

import re

_NUMBER = re.compile(r"[-+]?+(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][-+]?[0-9]++)?")
_ZERO = re.compile(r"[-+]?+(?:0++(?:[.,]0*+)?|[.,]0++)(?:[eE][-+]?[0-9]++)?")


def is_number(cell: str) -> bool:
    return cell.isdigit() or _NUMBER.fullmatch(cell) is not None


def is_zero(cell: str) -> bool:
    return _ZERO.fullmatch(cell) is not None
