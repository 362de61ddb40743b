"""What the machine allows: its memory, and the paths that a cluster can take."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import psutil

from opinion2d.errors import InputError
from opinion2d.pipeline import locations

_SYSTEM = Path("/")
_LEAST_MEGABYTES = 1000  # so that any one job can start
_USABLE_SHARE = 0.8


def usable_megabytes() -> int:
    """Return the memory that local jobs may take together."""
    available = min([psutil.virtual_memory().available, *_cgroup_limits(), *_slurm_limits()])
    return max(_LEAST_MEGABYTES, int(_USABLE_SHARE * available / 1e6))


def _cgroup_limits() -> Iterator[int]:
    """Yield the limit in bytes of each Linux control group that holds this process."""
    for line in _text_of(_SYSTEM / "proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers:  # cgroups v2
            root, name = _SYSTEM / "sys/fs/cgroup", "memory.max"
        elif "memory" in controllers.split(","):  # cgroups v1
            root, name = _SYSTEM / "sys/fs/cgroup/memory", "memory.limit_in_bytes"
        else:
            continue
        own = Path(group.lstrip("/"))
        for folder in (own, *own.parents):
            limit = _text_of(root / folder / name).strip()
            if limit.isdigit():
                yield int(limit)


def _slurm_limits() -> Iterator[int]:
    """Yield the bytes of `--mem` or `--mem-per-cpu`, which SLURM may enforce without cgroups."""
    cpus = _number_in("SLURM_CPUS_ON_NODE") or _number_in("SLURM_JOB_CPUS_PER_NODE")
    for mebibytes in (_number_in("SLURM_MEM_PER_NODE"), _number_in("SLURM_MEM_PER_CPU") * cpus):
        if mebibytes:
            yield mebibytes * 2**20


def _number_in(variable: str) -> int:
    """Return the number that an environment variable starts with, such as 4 in "4(x2)", or 0."""
    found = re.match(r"\d+", os.environ.get(variable, ""))
    return int(found[0]) if found else 0


def _text_of(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""


def check_paths_for_cluster() -> None:
    """Refuse paths that Snakemake would put into a cluster job's command without proper quotes."""
    paths = {"workflow": locations.ROOT, "Python": sys.prefix, "working folder": Path.cwd()}
    for what, path in paths.items():
        found = re.search(r"""[\s'"`$\\;&|<>()]""", str(path))
        if found:
            character = "a space" if found[0].isspace() else f"the character {found[0]}"
            raise InputError(
                f"the path of the {what}, {path}, holds {character}, on which Snakemake's cluster "
                "jobs fail: move it to a path without one"
            )
