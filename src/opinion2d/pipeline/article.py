"""The replication article: Typst sources, filled in from a run's tables."""

import json
import shutil
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd
import typst

from opinion2d.analysis import claims
from opinion2d.analysis.fits import MAIN
from opinion2d.analysis.paper import CLAIMS
from opinion2d.analysis.wording import with_error
from opinion2d.files import atomic_write
from opinion2d.pipeline import layout, locations, plan
from opinion2d.pipeline.tables import read_config

_PRINTED_TABLES = ("fig6_methods", "large_sizes_times", "large_sizes_checks", "related_summary")


def _records(table: pd.DataFrame) -> Any:
    """Rows in which each number that has an error also stands as text, under `name_text`."""
    table = table.rename(columns={"error": "tau_b_error" if "tau_b" in table else "value_error"})
    texts = {
        f"{name}_text": list(map(with_error, table[name], table[f"{name}_error"]))
        for name in table.columns
        if f"{name}_error" in table
    }
    return json.loads(table.assign(**texts).to_json(orient="records"))


def _judged(results: Path, part: str) -> dict[str, Any]:
    main, _, others = (results / Path(path).name for path in locations.claim_files(part))
    return {
        name: _records(claims.readable(pd.read_csv(path)))
        for name, path in (("claims", main), ("alternatives", others))
    }


def _data(results: Path, parts: list[str], jobs: pd.DataFrame, origin: object) -> dict[str, Any]:
    config, folder = read_config(results / "config.yaml"), results / "tables"
    figures = [figure for part in parts for figure in plan.PARTS[part]]
    tables = [folder / Path(path).name for path in layout.all_table_files(figures)]
    fits = pd.concat(pd.read_csv(path) for path in tables if path.stem.endswith("_fits"))
    costs = {}
    for part in parts:
        timed = jobs[jobs["part"] == part].dropna()
        costs[part] = {
            "shards": len(timed),
            "seconds": timed["cpu_seconds"].sum(),
            "longest": max(timed["cpu_seconds"], default=0),
            "megabytes": max(timed["megabytes"], default=0),
        }
    return {
        "warning": layout.warning(config),
        "config": config.model_dump(mode="json"),
        "captions": layout.captions(),
        "parts": {part: _judged(results, part) for part in parts},
        "fits": {
            row["id"] + ("" if row["variant"] == MAIN else f"|{row['variant']}"): row
            for row in _records(fits)
        },
        "tables": {
            path.stem: _records(pd.read_csv(path))
            for path in tables
            if path.stem in _PRINTED_TABLES
        },
        "paper_nu": {"value": CLAIMS["nu"].value, "precision": CLAIMS["nu"].precision},
        "costs": costs,
        "provenance": origin,
    }


def build(
    results: Path, figures: Path, parts: list[str], jobs: pd.DataFrame, origin: object, out: Path
) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(locations.ARTICLE_SOURCES, folder / "text")
        for part in parts:
            for path in layout.figure_files(plan.PARTS[part], str(figures)):
                shutil.copy(path, folder)
        (folder / "data.json").write_text(json.dumps(_data(results, parts, jobs, origin)))
        pdf = typst.compile(str(folder / "text/article.typ"), root=name, ignore_system_fonts=True)
    with atomic_write(out) as file:
        file.write(pdf)
