"""The article and its supplement: Typst sources, filled in from a run's tables."""

import json
import shutil
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import typst

from opinion2d.pipeline import locations
from opinion2d.shards.saving import atomic_write
from opinion2d.stats.claim_tables import goodness_text, readable
from opinion2d.stats.measurements import MAIN
from opinion2d.stats.wording import REJECTED_BELOW, with_error


class Run(NamedTuple):
    """The results from which an article is typeset."""

    folder: Path  # of its claims
    tables: list[Path]
    figures: list[Path]
    jobs: pd.DataFrame
    provenance: object
    about: dict[str, Any]  # the "config", its "warning", and the "captions" of the figures


def _records(table: pd.DataFrame) -> Any:
    """Return rows in which each number that has an error also stands as text, under `name_text`."""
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
        name: _records(readable(pd.read_csv(path)))
        for name, path in (("claims", main), ("alternatives", others))
    }


def _data(run: Run, parts: list[str]) -> dict[str, Any]:
    tables = {path.stem: pd.read_csv(path) for path in run.tables}
    fits = pd.concat(table for name, table in tables.items() if name.endswith("_fits"))
    fits = fits.assign(goodness=fits.apply(goodness_text, axis=1))
    text = "".join(path.read_text("utf-8") for path in locations.ARTICLE_SOURCES.glob("*.typ"))
    costs = {}
    for part in parts:
        timed = run.jobs[run.jobs["part"] == part].dropna()
        costs[part] = {"shards": len(timed), "seconds": timed["cpu_seconds"].sum()}
    return {
        **run.about,
        "parts": {part: _judged(run.folder, part) for part in parts},
        "fits": {
            row["id"] + ("" if row["variant"] == MAIN else f"|{row['variant']}"): row
            for row in _records(fits)
        },
        "tables": {name: _records(table) for name, table in tables.items() if name in text},
        "rejected_below": REJECTED_BELOW,
        "costs": costs,
        "provenance": run.provenance,
    }


def build(run: Run, parts: list[str], out: Path, document: str = "article") -> None:
    """Typeset the "article" with these parts, or the "supplement", which needs every part."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(locations.ARTICLE_SOURCES, folder / "text")
        for figure in run.figures:
            shutil.copy(figure, folder)
        (folder / "data.json").write_text(json.dumps(_data(run, parts)))
        source = folder / "text" / f"{document}.typ"
        pdf = typst.compile(str(source), root=name, ignore_system_fonts=True)
    with atomic_write(out) as file:
        file.write(pdf)
