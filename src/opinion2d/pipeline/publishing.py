"""Copying a run's tables to paper/published/, with a record of what made them."""

import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from opinion2d.pipeline import locations, provenance
from opinion2d.pipeline.tables import write_table
from opinion2d.shards.saving import atomic_write, write_text

_COLUMNS = ["shard", "part", "engine_version", "cpu_seconds", "megabytes"]


def _cost(stem: str) -> dict[str, float]:
    """Return the CPU time and memory of a shard's job, or nothing if they were not kept."""
    log = Path(locations.SHARD_LOG.format(shard=stem))
    timing = Path(locations.SHARD_TIMING.format(shard=stem))
    seconds = log.exists() and re.search(r"CPU seconds: (\S+)", log.read_text("utf-8"))
    if not (seconds and timing.exists()):
        return {}
    mebibytes = pd.read_table(timing, na_values="-")["max_rss"][0]
    return {"cpu_seconds": float(seconds[1]), "megabytes": mebibytes * 2**20 / 1e6}


def job_times(figures: Mapping[str, Iterable[str]]) -> pd.DataFrame:
    """Return a row for each shard of each part. One that two parts share counts for the first."""
    part_of: dict[str, str] = {}
    for part, names in figures.items():
        for name in names:
            about = json.loads(Path(locations.ABOUT.format(figure=name)).read_text())
            for stem in about["shards"]:
                part_of.setdefault(stem, part)
    rows = []
    for stem, part in sorted(part_of.items()):
        name, _, version = stem.rpartition(".")
        rows.append({"shard": name, "part": part, "engine_version": version} | _cost(stem))
    return pd.DataFrame(rows, columns=_COLUMNS).round(1)


def publish(copies: Mapping[str, str], config: str, jobs: pd.DataFrame) -> None:
    """Replace the published run. `copies` gives the source of each file, by its published name."""
    folder, origin = Path("paper/published"), provenance.describe()
    for name, source in copies.items():
        with atomic_write(folder / name) as copy:
            copy.write(Path(source).read_bytes())
    for table in folder.glob("tables/*.csv"):
        if f"tables/{table.name}" not in copies:
            table.unlink()
    write_text(folder / "config.yaml", config)
    write_table(folder / "jobs.csv", jobs)
    write_text(folder / "provenance.json", json.dumps(origin, indent=2) + "\n")
