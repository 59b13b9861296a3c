"""How much memory this process may have, and how much it has."""

import math
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

MEGABYTE = 1 << 20
# The rest is left to the system, and to what is allocated between two checks.
_DEFAULT_SHARE = 0.75
# Above memory.high a process is not killed, but slowed to a crawl.
_LIMIT_FILES = {"cgroup2": ("memory.max", "memory.high"), "cgroup": ("memory.limit_in_bytes",)}
# The columns of /proc/self/statm with the pages that count towards each cap on address space.
_TOTAL_COLUMN = 0
_DATA_COLUMN = 5


@cache
def default_megabytes() -> float:
    """The default limit: a share of what the machine, the container or the job has."""
    return _DEFAULT_SHARE * min([_physical_bytes(), *cgroup_limits(Path("/"))]) / MEGABYTE


def resident_bytes() -> int:
    import psutil

    return psutil.Process().memory_info().rss


def address_space_left() -> float:
    """The bytes that this process may yet map under `ulimit -v` and `ulimit -d`, or infinity without a cap.

    Such a cap counts far more than resident memory: stacks, libraries, and heaps that are only reserved.
    """
    if sys.platform != "linux":  # Windows has no such caps, and macOS does not enforce them.
        return math.inf
    import resource

    left = math.inf
    for kind, column in ((resource.RLIMIT_AS, _TOTAL_COLUMN), (resource.RLIMIT_DATA, _DATA_COLUMN)):
        cap, _ = resource.getrlimit(kind)
        if cap != resource.RLIM_INFINITY:
            pages = _text(Path("/proc/self/statm")).split()
            in_use = int(pages[column]) * resource.getpagesize() if pages else 0
            left = min(left, cap - in_use)
    return left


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
