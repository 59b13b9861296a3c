"""The options of a solve, which the API and the command line share."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from pathwidth._errors import InputError

Method: TypeAlias = Literal["auto", "skeleton", "search"]
SatMode: TypeAlias = Literal["auto", "always", "off"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """The options of a solve, which `pathwidth.solve` explains. An invalid value raises an InputError."""

    k: int | None = None
    method: Method = "auto"
    time_limit: float | None = None
    memory_limit: float | None = None
    sat: SatMode = "auto"
    seed: int = 0
    jobs: int = 1

    def __post_init__(self) -> None:
        require_choice("method", self.method, get_args(Method))
        require_choice("sat", self.sat, get_args(SatMode))
        # The record is frozen, so these are set past its own __setattr__.
        if self.k is not None:
            object.__setattr__(self, "k", _integer("k", self.k, least=-1))
        object.__setattr__(self, "seed", _integer("seed", self.seed, least=-math.inf))
        object.__setattr__(self, "jobs", _integer("jobs", self.jobs, least=1))
        if self.time_limit == math.inf:
            object.__setattr__(self, "time_limit", None)
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(f"the time limit must be 0 seconds or more, not {self.time_limit}")
        if self.memory_limit is not None and not 0 < self.memory_limit < math.inf:
            raise InputError(f"the memory limit must be a positive number of MB, not {self.memory_limit}")


def require_method(method: Method, directed: bool) -> None:
    if directed and method == "skeleton":
        raise InputError(
            "the method skeleton cannot solve a digraph: Fürer's algorithm rests on contracting edges, and "
            "contracting an arc can raise the directed pathwidth. Use the method auto or search"
        )


def require_choice(name: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def _integer(name: str, value: int, least: float) -> int:
    """Validate an integer option. One of numpy's becomes a plain int, since it may end up in JSON."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be an integer, not {value!r}")
    if value < least:
        raise InputError(f"{name} must be at least {least}, not {value}")
    return int(value)
