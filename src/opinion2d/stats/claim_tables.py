"""Sets the claims beside our measurements, as tables and as Markdown."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN, Measurement, total_error
from opinion2d.stats.verdicts import VERDICTS, of_claim, of_definition
from opinion2d.stats.wording import rough, with_error

_TEXTS = {"window": "", "choice": "", "depends_on": ""}
_RELATIONS = {"equals": "", "above": "> ", "below": "< ", "one run": "one run: "}
_LEAST_P = 1e-3  # that is printed as a number


def judge(measurements: pd.DataFrame, claims: Iterable[Claim]) -> pd.DataFrame:
    """Return a row for each variant of each claim. The main one is first, with the verdict."""
    records = measurements.fillna(_TEXTS).to_dict("records")
    measured = [Measurement(**{str(key): value for key, value in row.items()}) for row in records]
    rows = []
    for claim in claims:
        variants = [ours for ours in measured if ours.id == claim.id]
        for ours in sorted(variants, key=lambda ours: ours.variant != MAIN):
            if ours.variant == MAIN:
                found = of_claim(claim, ours, variants)
            else:
                found = of_definition(claim, ours)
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
    """Return the χ² of a measurement as in "23/4, p < 0.001", or "" if it has none."""
    if not math.isfinite(row["chi2"]):
        return ""
    chance = f"p = {rough(row['p_value'])}" if row["p_value"] >= _LEAST_P else f"p < {_LEAST_P}"
    return f"{rough(row['chi2'])}/{row['freedom']:.0f}, {chance}"


def readable(judged: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of `judge` with their numbers written as text."""
    rows = []
    for row in judged.fillna(_TEXTS).to_dict("records"):
        paper = f"{_RELATIONS[row['relation']]}{row['paper']:.4g}"
        ours = with_error(row["value"], total_error(row))
        if math.isfinite(row["low"]):
            ours += f" (95% of runs: {row['low']:.2f} to {row['high']:.2f})"
        text = {"paper": paper.replace("-", "−"), "ours": ours, "χ²": goodness_text(row)}
        errors = {"stat.": rough(row["error"]), "syst.": rough(row["systematic"])}
        rows.append(row | {"claimed": row["paper"]} | text | errors)
    return pd.DataFrame(rows)


def markdown_table(table: pd.DataFrame) -> str:
    """Return a table as Markdown."""
    rows = [list(table.columns), ["---"] * table.shape[1], *table.astype(str).to_numpy().tolist()]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def tally(claims: pd.DataFrame) -> str:
    """Return how many claims have each verdict, as text."""
    return ", ".join(f"{name}: {(claims['verdict'] == name).sum()}" for name in VERDICTS)


def markdown(title: str, claims: pd.DataFrame, alternatives: pd.DataFrame, warning: str) -> str:
    """Return the page claims.md: the verdicts, and then the values under other definitions."""
    about = ["id", "figure", "quantity"]
    if claims["source"].nunique() > 1:
        about.append("source")
    own = ["paper", "ours", "stat.", "syst.", "window", "χ²", "verdict", "depends_on"]
    other = ["id", "variant", "choice", "paper", "ours", "window", "χ²", "verdict"]
    parts = [
        f"# {title}",
        f"**{warning}**" if warning else "",
        f"{len(claims)} claims ({tally(claims)}). Our values carry their total error: one "
        "statistical standard error, and the largest distance to another reasonable definition. "
        "χ² stands over its degrees of freedom.",
        markdown_table(readable(claims)[about + own]),
        "## Under other definitions",
        "Errors here are statistical. Rows with a `choice` count in the verdict.",
        markdown_table(readable(alternatives)[other]),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
