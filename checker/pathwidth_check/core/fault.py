"""The exception that the core raises for an invalid certificate."""

_LONGEST_SHOWN = 60  # characters of a string


class Fault(Exception):
    """The certificate is invalid, for this `reason`.

    For a fault in the lower bound, `place` names the rules that lead to it from the root of the proof.
    """

    def __init__(self, reason: str, place: str = "") -> None:
        super().__init__(reason)
        self.reason = reason
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}" if self.place else self.reason


def show(value: object) -> str:
    """An untrusted value as a message may quote it: short, and with control characters escaped."""
    if isinstance(value, str):
        shown = repr(value[:_LONGEST_SHOWN])
        return f"{shown}..." if len(value) > _LONGEST_SHOWN else shown
    if isinstance(value, int) and value.bit_length() > 64:
        return "a huge integer"
    if value is None or isinstance(value, int | float):
        return repr(value)
    return f"a {type(value).__name__}"
