"""The job that judges the studies' claims by the fits."""

from pathlib import Path

import pandas as pd

from opinion2d.paper.sampling import noise_ratios
from opinion2d.pipeline.tables import write_table
from opinion2d.settings.config import Config
from opinion2d.shards.saving import write_text
from opinion2d.stats.claim_tables import judge, markdown
from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN


def make_claims(
    title: str,
    claims: list[Claim],
    config: Config,
    fits: list[str],
    fig6_times: str | None,
    outputs: list[str],
) -> None:
    """Write the verdicts: as CSV, as Markdown, and by other definitions.

    The times of Figure 6 give the paper's sampling errors, which only the paper's claims have.
    """
    ratios = noise_ratios(config, pd.read_csv(fig6_times)) if fig6_times else {}
    judged = judge(pd.concat(map(pd.read_csv, fits)), claims, ratios)
    main, others = judged[judged["variant"] == MAIN], judged[judged["variant"] != MAIN]
    table, text, alternatives = outputs
    write_table(table, main.drop(columns=["variant", "choice"]))
    write_table(alternatives, others)
    write_text(Path(text), markdown(title, main, others, config.warning()))
