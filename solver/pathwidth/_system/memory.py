"""How much memory this process may have, and how much it has."""

import errno
import math
import mmap
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

if sys.platform == "linux":  # Importing it later could fail, just when it is needed.
    import resource

MEGABYTE = 1 << 20
# The rest is left to the system, and to what is allocated between two checks.
_DEFAULT_SHARE = 0.75
# Above memory.high a process is not killed, but slowed to a crawl.
_LIMIT_FILES = {"cgroup2": ("memory.max", "memory.high"), "cgroup": ("memory.limit_in_bytes",)}
# With more left than this, a cap on address space is not what made an import fail.
_SCARCE_ADDRESS_SPACE = 256 * MEGABYTE
# The columns of /proc/self/statm. `ulimit -v` caps the total, and `ulimit -d` the data.
_TOTAL_COLUMN = 0
_RESIDENT_COLUMN = 1
_DATA_COLUMN = 5


@cache
def default_megabytes() -> float:
    """The default limit: a share of what the machine, the container or the job has."""
    return _DEFAULT_SHARE * min([_physical_bytes(), *cgroup_limits(Path("/"))]) / MEGABYTE


def resident_bytes() -> int:
    if resident := _bytes_in_statm(_RESIDENT_COLUMN):
        return resident
    import psutil

    return psutil.Process().memory_info().rss


def address_space_left() -> float:
    """The bytes that this process may yet map under `ulimit -v` and `ulimit -d`, or infinity without a cap.

    Such a cap counts far more than resident memory: stacks, libraries, and heaps that are only reserved.
    """
    if sys.platform != "linux":  # Windows has no such caps, and macOS does not enforce them.
        return math.inf

    left = math.inf
    for kind, column in ((resource.RLIMIT_AS, _TOTAL_COLUMN), (resource.RLIMIT_DATA, _DATA_COLUMN)):
        cap, _ = resource.getrlimit(kind)
        if cap != resource.RLIM_INFINITY:
            left = min(left, cap - _bytes_in_statm(column))
    return left


def is_address_space_capped() -> bool:
    return address_space_left() < math.inf


def is_out_of_memory(error: BaseException) -> bool:
    """Whether `error` is one of the ways in which Python reports a failed allocation."""
    if isinstance(error, OSError):
        return error.errno == errno.ENOMEM
    # A library that cannot be mapped is an ImportError, and C code that fails may set no exception.
    if type(error) in (ImportError, SystemError):
        return address_space_left() < _SCARCE_ADDRESS_SPACE
    return isinstance(error, MemoryError)


def shortage_message() -> str:
    """The error for a lack of memory that leaves no result at all."""
    if is_address_space_capped():
        return "out of memory: the cap on address space (ulimit -v or -d) is too low for this input"
    return "out of memory: this input needs more than the system gives"


def cgroup_limits(root: Path) -> Iterator[int]:
    """The limits in bytes of this process's cgroups, and of all above them: Slurm limits a job, not its task.

    `root` is that of the file system, which tests replace.
    """
    groups = _own_groups(root)
    for kind, mounted, mount_point in _mounts(root):
        if kind not in groups:
            continue
        # A container may have only its own part of the tree mounted.
        below = groups[kind].relative_to(mounted) if groups[kind].is_relative_to(mounted) else Path()
        for folder in (below, *below.parents):
            for name in _LIMIT_FILES[kind]:
                limit = _text(root / mount_point.lstrip("/") / folder / name).strip()
                if limit.isdigit():
                    yield int(limit)


def _own_groups(root: Path) -> dict[str, Path]:
    """The cgroup that limits this process's memory, for version 1 ("cgroup") and version 2 ("cgroup2")."""
    groups = {}
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers:
            groups["cgroup2"] = Path(group)
        elif "memory" in controllers.split(","):
            groups["cgroup"] = Path(group)
    return groups


def _mounts(root: Path) -> Iterator[tuple[str, str, str]]:
    """For each cgroup file system: its type, which folder of it is mounted, and where."""
    for line in _text(root / "proc/self/mountinfo").splitlines():
        mount, _, system = line.partition(" - ")
        if system.startswith("cgroup"):
            mounted, mount_point = map(_unescaped, mount.split()[3:5])
            yield system.split()[0], mounted, mount_point


def _unescaped(path: str) -> str:
    """The kernel writes a space in a path as a backslash and three octal digits."""
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), path)


def _bytes_in_statm(column: int) -> int:
    """One of Linux's figures for this process, or 0 on other systems."""
    pages = _text(Path("/proc/self/statm")).split()
    return int(pages[column]) * mmap.PAGESIZE if pages else 0


def _physical_bytes() -> int:
    with suppress(AttributeError, ValueError, OSError):  # psutil works everywhere, but is slow to import
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    import psutil

    return psutil.virtual_memory().total


def _text(path: Path) -> str:
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:
        return ""
