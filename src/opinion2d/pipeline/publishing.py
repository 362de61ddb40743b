"""Copying a run's tables to paper/published/, with a record of what made them."""

import json
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from opinion2d import studies
from opinion2d.pipeline import locations, provenance, recipes
from opinion2d.pipeline.tables import write_table
from opinion2d.shards.saving import atomic_write, write_text
from opinion2d.studies.config import Config


def job_times(parts: Iterable[str]) -> pd.DataFrame:
    """A row for each shard of these parts. One that two parts share counts for the first."""
    part_of: dict[str, str] = {}
    for part in parts:
        for figure in studies.figures(part):
            part_of = (
                dict.fromkeys(recipes.Product("tables", figure).record().shards, part) | part_of
            )
    rows = []
    for stem, part in sorted(part_of.items()):
        timing = Path(locations.SHARD_TIMING.format(shard=stem))
        measured = json.loads(timing.read_text()) if timing.exists() else {}
        name, _, version = stem.rpartition(".")
        rows.append({"shard": name, "part": part, "engine_version": version} | measured)
    names = ["shard", "part", "engine_version", "cpu_seconds", "expected_seconds", "megabytes"]
    return pd.DataFrame(rows, columns=names).round(1)


def publish(config: Config) -> None:
    provenance.check_publishable(config)
    folder, parts = Path(locations.PUBLISHED), list(locations.ARTICLES)
    judged = [path for part in parts for path in locations.claim_files(part)]
    results = [locations.RESOLVED_CONFIG, *judged, *map(str, recipes.table_files(*parts))]
    copies = {path.removeprefix("results/"): path for path in results}
    copies["large_sizes.csv"] = locations.TABLE.format(figure="large_sizes", table="times")
    copies["replication.pdf"] = locations.ARTICLES["extensions"]
    for name, source in copies.items():
        with atomic_write(folder / name) as copy:
            copy.write(Path(source).read_bytes())
    write_table(folder / "jobs.csv", job_times(parts))
    write_text(folder / "provenance.json", json.dumps(provenance.describe(), indent=2) + "\n")
