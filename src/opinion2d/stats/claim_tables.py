"""Claims beside our measurements, as tables and as text."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN, Measurement, total_error
from opinion2d.stats.verdicts import VERDICTS, of_claim, of_reading
from opinion2d.stats.wording import rough, with_error

_TEXTS = {"window": "", "choice": "", "depends_on": ""}
_LEAST_P = 1e-3  # that is printed as a number


def judge(measurements: pd.DataFrame, claims: Iterable[Claim]) -> pd.DataFrame:
    """A row for each variant of each claim. The main one is first, and has the claim's verdict."""
    records = measurements.fillna(_TEXTS).to_dict("records")
    measured = [Measurement(**{str(key): value for key, value in row.items()}) for row in records]
    rows = []
    for claim in claims:
        variants = [ours for ours in measured if ours.id == claim.id]
        for ours in sorted(variants, key=lambda ours: ours.variant != MAIN):
            is_main = ours.variant == MAIN
            found = of_claim(claim, ours, variants) if is_main else of_reading(claim, ours)
            rows.append(
                {"id": claim.id, "figure": claim.figure, "paper": claim.value}
                | {"value": ours.value, "error": ours.error, "verdict": found.verdict}
                | {"quantity": claim.quantity, "relation": claim.relation}
                | {"precision": claim.precision, "source": claim.source}
                | vars(ours)
                | {"depends_on": found.depends_on}
            )
    return pd.DataFrame(rows)


def goodness_text(row: Any) -> str:
    if not math.isfinite(row["chi2"]):
        return ""
    chance = f"p = {rough(row['p_value'])}" if row["p_value"] >= _LEAST_P else f"p < {_LEAST_P}"
    return f"{rough(row['chi2'])}/{row['freedom']:.0f}, {chance}"


def readable(judged: pd.DataFrame) -> pd.DataFrame:
    """The same rows as text."""
    rows = []
    for row in judged.fillna(_TEXTS).to_dict("records"):
        paper, ours = f"{row['paper']:.4g}", with_error(row["value"], total_error(row))
        if row["relation"] != "equals":
            paper = {"above": "> ", "below": "< ", "one run": "one run: "}[row["relation"]] + paper
        if math.isfinite(row["low"]):
            ours += f" (95% of runs: {row['low']:.2f} to {row['high']:.2f})"
        text = {"paper": paper.replace("-", "−"), "ours": ours, "χ²": goodness_text(row)}
        errors = {"stat.": rough(row["error"]), "syst.": rough(row["systematic"])}
        rows.append(row | {"claimed": row["paper"]} | text | errors)
    return pd.DataFrame(rows)


def markdown_table(table: pd.DataFrame) -> str:
    rows = [list(table.columns), ["---"] * table.shape[1], *table.astype(str).to_numpy().tolist()]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def tally(claims: pd.DataFrame) -> str:
    return ", ".join(f"{name}: {(claims['verdict'] == name).sum()}" for name in VERDICTS)


def markdown(title: str, claims: pd.DataFrame, alternatives: pd.DataFrame, warning: str) -> str:
    about = ["id", "figure", "quantity"] + ["source"] * (claims["source"].nunique() > 1)
    own = ["paper", "ours", "stat.", "syst.", "window", "χ²", "verdict", "depends_on"]
    other = ["id", "variant", "choice", "paper", "ours", "window", "χ²", "verdict"]
    parts = [
        f"# {title}",
        f"**{warning}**" if warning else "",
        f"{len(claims)} claims ({tally(claims)}). Our values carry their total error: one "
        "statistical standard error, and the largest distance to another reasonable reading. χ² "
        "stands over its degrees of freedom.",
        markdown_table(readable(claims)[about + own]),
        "## Under other definitions",
        "Errors here are statistical. Rows with a `choice` are readings, and count in the verdict.",
        markdown_table(readable(alternatives)[other]),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
