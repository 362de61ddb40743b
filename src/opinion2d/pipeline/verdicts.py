"""The job that judges the studies' claims by the fits."""

from pathlib import Path

import pandas as pd

from opinion2d.paper.sampling import noise_ratios
from opinion2d.pipeline import settings, studies
from opinion2d.pipeline.tables import write_table
from opinion2d.settings.config import Config
from opinion2d.shards.saving import write_text
from opinion2d.stats.claim_tables import judge, markdown
from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN

_TITLES = {"replication": "The paper's claims", "extensions": "The claims of the extensions"}


def claims_of(part: str) -> list[Claim]:
    """Return a part's claims in the order of their figures, with the paper's own first."""
    places = {name.removeprefix("fig"): one.place for name, one in studies.figures(part).items()}
    found = (claim for study in studies.all_studies() for claim in study.CLAIMS.values())
    wanted = (claim for claim in found if claim.figure in places)
    return sorted(wanted, key=lambda claim: (claim.source != "paper", places[claim.figure]))


def make_claims(name: str, config: Config, inputs: list[Path], outputs: list[Path]) -> None:
    """Write the verdicts of the part `name`: as CSV, as Markdown, and by other definitions."""
    fits = [path for path in inputs if path.stem.endswith("_fits")]
    ratios = {}
    if name == "replication":
        times = next(path for path in inputs if path.stem == "fig6_times")
        ratios = noise_ratios(config, pd.read_csv(times))
    judged = judge(pd.concat(map(pd.read_csv, fits)), claims_of(name), ratios)
    main, others = judged[judged["variant"] == MAIN], judged[judged["variant"] != MAIN]
    table, text, alternatives = outputs
    write_table(table, main.drop(columns=["variant", "choice"]))
    write_table(alternatives, others)
    write_text(text, markdown(_TITLES[name], main, others, settings.warning(config)))
