"""The studies' claims and the fits in, the verdicts out."""

from pathlib import Path

import pandas as pd

from opinion2d import studies
from opinion2d.pipeline import locations, recipes, settings
from opinion2d.pipeline.tables import write_table
from opinion2d.shards.saving import write_text
from opinion2d.stats.claim_tables import judge, markdown
from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN
from opinion2d.studies.config import Config

_TITLES = {"replication": "The paper's claims", "extensions": "The claims of the extensions"}


def claims_of(part: str) -> list[Claim]:
    """In the order of their figures, with the paper's own first."""
    places = {name.removeprefix("fig"): one.place for name, one in studies.figures(part).items()}
    found = (claim for study in studies.all_studies() for claim in study.CLAIMS.values())
    wanted = (claim for claim in found if claim.figure in places)
    return sorted(wanted, key=lambda claim: (claim.source != "paper", places[claim.figure]))


def make_claims(part: str, config: Config) -> None:
    fits = [path for path in recipes.table_files(part) if path.stem.endswith("_fits")]
    judged = judge(pd.concat(map(pd.read_csv, fits)), claims_of(part))
    main, others = judged[judged["variant"] == MAIN], judged[judged["variant"] != MAIN]
    table, text, alternatives = locations.claim_files(part)
    write_table(table, main.drop(columns=["variant", "choice"]))
    write_table(alternatives, others)
    write_text(Path(text), markdown(_TITLES[part], main, others, settings.warning(config)))
