"""Copying a run's tables to paper/published/, with a record of what made them."""

import json
import platform
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import pandas as pd

from opinion2d.experiments import shard_file
from opinion2d.files import atomic_write, write_text
from opinion2d.inputs import InputError
from opinion2d.pipeline import layout, locations, plan
from opinion2d.pipeline.tables import read_config, write_table

_LIBRARIES = (
    "opinion2d",
    "numba",
    "llvmlite",
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "networkx",
    "snakemake",
    "typst",
)


def _git(*arguments: str) -> str:
    try:
        done = subprocess.run(
            ["git", *arguments], cwd=locations.ROOT, capture_output=True, text=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        return ""
    return done.stdout.strip()


def processor() -> str:
    listing = Path("/proc/cpuinfo")
    lines = listing.read_text().splitlines() if listing.exists() else []
    names = (line.split(":", 1)[1].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def provenance() -> dict[str, object]:
    in_checkout = (locations.ROOT / ".git").exists()
    code = ("src", "workflow", "Snakefile", "config.yaml", "paper/text")
    return {
        "commit": _git("rev-parse", "HEAD") if in_checkout else "",
        "uncommitted_changes": in_checkout and bool(_git("status", "--porcelain", "--", *code)),
        "processor": processor(),
        "python": platform.python_version(),
        "versions": {name: metadata.version(name) for name in _LIBRARIES},
    }


def job_times(parts: Iterable[str]) -> pd.DataFrame:
    """A row for each shard of these parts. One that two parts share counts for the first."""
    part_of: dict[str, str] = {}
    for part in parts:
        for needed in plan.shards(read_config(), plan.PARTS[part]):
            part_of.setdefault(needed.name, part)
    rows = []
    for name, part in sorted(part_of.items()):
        shard = Path(locations.SHARD.format(shard=name))
        timing = Path(locations.SHARD_TIMING.format(shard=name))
        version = shard_file.read(shard).engine_version if shard.exists() else ""
        measured = json.loads(timing.read_text()) if timing.exists() else {}
        rows.append({"shard": name, "part": part, "engine_version": version} | measured)
    names = ["shard", "part", "engine_version", "cpu_seconds", "expected_seconds", "megabytes"]
    return pd.DataFrame(rows, columns=names).round(1)


def publish() -> None:
    folder = Path(locations.PUBLISHED)
    if layout.warning(read_config()):
        raise InputError(f"a smoke run is not evidence, and may not replace {folder}")
    times = job_times(plan.PARTS)
    judged = [path for part in plan.PARTS for path in locations.claim_files(part)]
    results = [locations.RESOLVED_CONFIG, *judged, *layout.all_table_files(plan.FIGURES)]
    copies = {path.removeprefix("results/"): path for path in results}
    copies["large_sizes.csv"] = f"{locations.TABLES}/large_sizes_times.csv"
    copies["replication.pdf"] = locations.EXTENDED_ARTICLE
    for name, source in copies.items():
        with atomic_write(folder / name) as copy:
            copy.write(Path(source).read_bytes())
    write_table(folder / "jobs.csv", times)
    write_text(folder / "provenance.json", json.dumps(provenance(), indent=2) + "\n")
