"""Copying a run's tables to paper/published/, with a record of what made them."""

import json
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from opinion2d.pipeline import locations, provenance, studies
from opinion2d.pipeline.recipes import Product
from opinion2d.pipeline.tables import write_table
from opinion2d.settings.config import Config
from opinion2d.shards.saving import atomic_write, write_text


def job_times(parts: Iterable[str]) -> pd.DataFrame:
    """Return a row for each shard of these parts. One that two parts share counts for the first."""
    part_of: dict[str, str] = {}
    for part in parts:
        for figure in studies.figures(part):
            for path in Product("tables", figure).record().shards:
                part_of.setdefault(path.removeprefix("results/shards/").removesuffix(".npz"), part)
    rows = []
    for stem, part in sorted(part_of.items()):
        timing = Path(locations.SHARD_TIMING.format(shard=stem))
        measured = json.loads(timing.read_text()) if timing.exists() else {}
        name, _, version = stem.rpartition(".")
        rows.append({"shard": name, "part": part, "engine_version": version} | measured)
    names = ["shard", "part", "engine_version", "cpu_seconds", "expected_seconds", "megabytes"]
    return pd.DataFrame(rows, columns=names).round(1)


def publish(config: Config) -> None:
    """Replace the published tables, claims and article by those of this run."""
    provenance.check_publishable(config)
    folder, parts = Path(locations.PUBLISHED), list(locations.ARTICLES)
    results = [locations.RESOLVED_CONFIG]
    for part in parts:
        results += locations.claim_files(part)
    for figure in studies.figures():
        results += Product("tables", figure).record().files
    copies = {path.removeprefix("results/"): path for path in results}
    copies["large_sizes.csv"] = "results/tables/large_sizes_times.csv"
    copies["replication.pdf"] = locations.ARTICLES["extensions"]
    for name, source in copies.items():
        with atomic_write(folder / name) as copy:
            copy.write(Path(source).read_bytes())
    write_table(folder / "jobs.csv", job_times(parts))
    write_text(folder / "provenance.json", json.dumps(provenance.describe(), indent=2) + "\n")
