"""How much memory this process may have, and how much it has."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

MEGABYTE = 1 << 20
# Above memory.high a process is not killed, but slowed to a crawl.
_LIMIT_FILES = {"cgroup2": ("memory.max", "memory.high"), "cgroup": ("memory.limit_in_bytes",)}


@cache
def default_megabytes() -> float:
    """Three quarters of what the machine, the container or the job has."""
    return 0.75 * min([_physical_bytes(), *cgroup_limits(Path("/"))]) / MEGABYTE


def resident_bytes() -> int:
    import psutil

    return psutil.Process().memory_info().rss


def cgroup_limits(root: Path) -> Iterator[int]:
    """In bytes, of this process's cgroups and of those above them: Slurm limits the job, not its task."""
    groups = {}
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers or "memory" in controllers.split(","):
            groups["cgroup" if controllers else "cgroup2"] = Path(group)
    for kind, mounted, mount_point in _mounts(root):
        if kind not in groups:
            continue
        # A container may have only its own part of the tree mounted.
        below = groups[kind].relative_to(mounted) if groups[kind].is_relative_to(mounted) else Path()
        for folder in (below, *below.parents):
            for name in _LIMIT_FILES[kind]:
                if (limit := _text(root / mount_point.lstrip("/") / folder / name).strip()).isdigit():
                    yield int(limit)


def _mounts(root: Path) -> Iterator[tuple[str, str, str]]:
    """The type of each file system, the folder of it that is mounted, and where."""
    for line in _text(root / "proc/self/mountinfo").splitlines():
        mount, _, system = line.partition(" - ")
        if system.startswith("cgroup"):
            mounted, mount_point = (
                re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), path)
                for path in mount.split()[3:5]
            )
            yield system.split()[0], mounted, mount_point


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
