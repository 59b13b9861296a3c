"""The ways in which a check fails."""

from collections.abc import Iterator
from contextlib import contextmanager

from .core.fault import Fault


class CheckError(Exception):
    """Nothing was proved. The message says why."""


class Rejected(CheckError):
    """Valid JSON that is not a valid certificate."""


class Unreadable(CheckError):
    """A file that is missing, cut off, malformed or past a limit."""


class OtherFormat(Unreadable):
    """A graph file that only the solver's readers may understand."""

    def __str__(self) -> str:
        return (
            f"{super().__str__()}. Run `pathwidth convert FILE -o PLAIN` with the reading options of the "
            "solve, look PLAIN over, and give it to --graph; or use `pathwidth verify CERT --graph FILE`"
        )


@contextmanager
def faults_as_rejected() -> Iterator[None]:
    """Turn the core's own exception into the public one."""
    try:
        yield
    except Fault as fault:
        raise Rejected(str(fault)) from None
