"""Read times and amounts of memory as job scripts spell them, such as 90s, 01:00:00 and 4G."""

import re
from contextlib import suppress
from datetime import timedelta
from typing import TypeAlias

from pathwidth._errors import InputError

Duration: TypeAlias = float | str | timedelta
Memory: TypeAlias = float | str

_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)"
# The groups of these three patterns are named after the arguments of `timedelta`.
_WITH_UNITS = re.compile(
    rf"(?:(?P<days>{_NUMBER}) *(?:d|days?) *)?"
    rf"(?:(?P<hours>{_NUMBER}) *(?:h|hrs?|hours?) *)?"
    rf"(?:(?P<minutes>{_NUMBER}) *(?:m|mins?|minutes?) *)?"
    rf"(?:(?P<seconds>{_NUMBER}) *(?:s|secs?|seconds?) *)?"
    rf"(?:(?P<milliseconds>{_NUMBER}) *ms)?"
)
_CLOCK = re.compile(rf"(?P<hours>\d+):(?P<minutes>\d+):(?P<seconds>{_NUMBER})")
_SLURM_DAYS = re.compile(r"(?P<days>\d+)-(?P<hours>\d+)(?::(?P<minutes>\d+)(?::(?P<seconds>\d+))?)?")
_CLOCK_OF_TWO_FIELDS = re.compile(r"(\d+):(\d+)")

_MEMORY = re.compile(rf"(?P<number>{_NUMBER}) *(?:(?P<prefix>[kmgt])i?b?|b)")
# Each step is 1024 however the unit is spelled, as in Slurm, PBS and Docker. No prefix means bytes.
_MEGABYTES_BY_PREFIX = {None: 2**-20, "k": 2**-10, "m": 1, "g": 2**10, "t": 2**20}


def as_seconds(time: Duration | None) -> float | None:
    """Convert a time limit. A bare number counts seconds."""
    if isinstance(time, timedelta):
        return time.total_seconds()
    return parse_seconds(time) if isinstance(time, str) else time


def as_megabytes(memory: Memory | None) -> float | None:
    """Convert a memory limit. A bare number counts megabytes."""
    return parse_megabytes(memory) if isinstance(memory, str) else memory


def parse_seconds(text: str) -> float:
    with suppress(ValueError):
        return float(text)
    spelling = text.strip().lower()
    if clock := _CLOCK_OF_TWO_FIELDS.fullmatch(spelling):
        first, second = clock.groups()
        raise InputError(
            f"the time {text!r} is minutes and seconds to Slurm, but hours and minutes to LSF; "
            f"write 00:{first}:{second} or {first}:{second}:00"
        )
    found = _WITH_UNITS.fullmatch(spelling) or _CLOCK.fullmatch(spelling) or _SLURM_DAYS.fullmatch(spelling)
    if not spelling or found is None:
        raise InputError(
            f"{text!r} is not a time; write a number of seconds, or as in 90s, 5m, 1h30m, 2d, 01:30:00 "
            "or 1-12:00:00"
        )
    parts = {unit: float(number) for unit, number in found.groupdict("0").items()}
    try:
        return timedelta(**parts).total_seconds()
    except OverflowError:
        raise InputError(f"the time {text!r} is too long; write inf for no limit") from None


def parse_megabytes(text: str) -> float:
    with suppress(ValueError):
        return float(text)
    found = _MEMORY.fullmatch(text.strip().lower())
    if found is None:
        raise InputError(
            f"{text!r} is not an amount of memory; write a number of MB, or as in 500M, 500MB, 4G or 4GiB"
        )
    return float(found["number"]) * _MEGABYTES_BY_PREFIX[found["prefix"]]
