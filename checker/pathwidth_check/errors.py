"""The two ways in which a check fails, and the limits past which a certificate is not examined."""

MAX_VERTICES = 50_000_000
MAX_EDGES = 200_000_000
MAX_BYTES = 4 << 30
MAX_NESTING = 100
# Beyond its first bytes, compressed data may grow only so much: a bomb is refused at once.
MAX_GROWTH, FREE_BYTES = 200, 16 << 20
# An exhaustion holds every neighbourhood as a bit set, which takes quadratic memory.
MAX_EXHAUSTION_VERTICES = 100_000


class CheckError(Exception):
    """Nothing was proved. The message says why."""


class Rejected(CheckError):
    """Valid JSON that is not a valid certificate."""


class Unreadable(CheckError):
    """A file that is missing, cut off, malformed or past a limit."""


def require_within(count: int, limit: int, unit: str) -> None:
    if count > limit:
        raise Unreadable(f"past the limit of {limit:,} {unit}")


def require_modest_growth(unpacked: int, packed: int) -> None:
    if unpacked > FREE_BYTES + MAX_GROWTH * packed:
        raise Unreadable(f"past the limit of {MAX_GROWTH} to 1 in compression")
