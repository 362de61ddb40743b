"""The job that sets a run's claims beside the published ones."""

import json
import os
from pathlib import Path

import pandas as pd

from opinion2d.pipeline.locations import PARTS, PUBLISHED, claim_files
from opinion2d.pipeline.store import code_digest
from opinion2d.stats import comparison
from opinion2d.stats.claim_tables import markdown_table
from opinion2d.stats.measurements import MAIN
from opinion2d.stats.wording import with_error


def _minor(version: str) -> str:
    return ".".join(version.split(".")[:2])


def reasons_for_other_numbers(shards: list[str], numpy_versions: list[str]) -> list[str]:
    """Return a sentence for each reason why these shards may have other numbers than ours."""
    reasons = []
    published = pd.read_csv(PUBLISHED / "jobs.csv")["engine_version"]
    if not set(map(code_digest, shards)) <= set(map(code_digest, published)):
        reasons.append("The simulation code has changed since the published run.")
    ours = _minor(json.loads((PUBLISHED / "provenance.json").read_text())["versions"]["numpy"])
    if others := sorted(set(map(_minor, numpy_versions)) - {ours}):
        reasons.append(
            f"Your shards were made with NumPy {' and '.join(others)}, and the published ones "
            f"with {ours}, which may draw other numbers from the same seed."
        )
    if reasons:
        reasons.append("So expect values that agree within their errors, not digit for digit.")
    return reasons


def compare(fits: list[str], abouts: list[str], same_seed: bool) -> tuple[pd.DataFrame, str]:
    """Compare each claim that these tables of fits measure. Return the rows, and a summary."""
    measured = pd.concat(pd.read_csv(path).assign(table=path) for path in fits)
    names = (Path(claim_files(part)[0]).name for part in PARTS)
    published = pd.concat(pd.read_csv(PUBLISHED / name) for name in names)
    own = published[["id"]].merge(measured[measured["variant"] == MAIN])
    compared = comparison.compare(own, published, same_seed)
    compared = compared.merge(published[["id", "paper"]]).merge(own[["id", "table"]])

    origins = [json.loads(Path(path).read_text()) for path in abouts]
    shards = [shard for origin in origins for shard in origin["shards"]]
    versions = [version for origin in origins for version in origin["numpy"]]
    summary = [comparison.headline(compared), *reasons_for_other_numbers(shards, versions)]
    return compared, " ".join(summary)


def as_markdown(compared: pd.DataFrame, summary: str, folder: str) -> str:
    """Return a comparison as a page for this folder. Each claim links to its table."""
    pairs = zip(compared["id"], compared["table"], strict=True)
    columns = {
        "claim": [f"[{claim}]({os.path.relpath(table, folder)})" for claim, table in pairs],
        "paper": [f"{value:.4g}" for value in compared["paper"]],
        "yours": list(map(with_error, compared["value"], compared["error"])),
        "published": list(
            map(with_error, compared["value_published"], compared["error_published"])
        ),
    }
    shown = pd.DataFrame(columns).join(compared[["agreement", "identical", "poor_fit"]])
    return f"# Your run and the published one\n\n{summary}\n\n{markdown_table(shown)}\n"
