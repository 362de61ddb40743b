"""Sets the claims beside our measurements, as tables and as Markdown."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

import pandas as pd

from opinion2d.stats.claims import Claim
from opinion2d.stats.measurements import MAIN, Measurement
from opinion2d.stats.verdicts import VERDICTS, of_claim, of_definition
from opinion2d.stats.wording import REJECTED_BELOW, as_range, rough, with_error

_TEXTS = {"window": "", "choice": "", "depends_on": ""}
_RELATIONS = {"equals": "", "above": "> ", "below": "< ", "one run": "one run: "}
_LEAST_P = 1e-3  # that is printed as a number


def judge(
    measurements: pd.DataFrame, claims: Iterable[Claim], noise_ratios: Mapping[str, float]
) -> pd.DataFrame:
    """Return a row for each variant of each measured claim, the main one first with the verdict.

    `noise_ratios` has the paper's sampling error over ours, for the claims where it is known.
    """
    names = [field.name for field in fields(Measurement)]  # a stored table may have further columns
    records = measurements.filter(names).fillna(_TEXTS).to_dict("records")
    measured = [Measurement(**{str(key): value for key, value in row.items()}) for row in records]
    rows = []
    for claim in claims:
        variants = [ours for ours in measured if ours.id == claim.id]
        ratio = noise_ratios.get(claim.id, 0)
        for ours in sorted(variants, key=lambda ours: ours.variant != MAIN):
            if ours.variant == MAIN:
                found = of_claim(claim, ours, variants, ratio)
                least, greatest = _extremes(variants)
            else:
                found = of_definition(claim, ours, ratio)
                least = greatest = math.nan
            rows.append(
                {"id": claim.id, "figure": claim.figure, "paper": claim.value}
                | {"value": ours.value, "error": ours.error, "verdict": found.verdict}
                | {"quantity": claim.quantity, "relation": claim.relation}
                | {"precision": claim.precision, "source": claim.source, "table": claim.table}
                | vars(ours)
                | {"depends_on": found.depends_on, "least": least, "greatest": greatest}
                | {"paper_noise": ratio * ours.error if ratio else math.nan, "limit": claim.limit}
            )
    return pd.DataFrame(rows)


def _extremes(variants: list[Measurement]) -> tuple[float, float]:
    """Return the least and the greatest value under all definitions, the main one included."""
    definitions = [one for one in variants if one.variant == MAIN or one.choice]
    values = [one.value for one in definitions if math.isfinite(one.value)]
    return min(values, default=math.nan), max(values, default=math.nan)


def goodness_text(row: Any) -> str:
    """Return the χ² of a measurement as in "5/4, p = 0.3", or "" if there is none."""
    if not math.isfinite(row["chi2"]):
        return ""
    chance = f"p = {rough(row['p_value'])}" if row["p_value"] >= _LEAST_P else f"p < {_LEAST_P}"
    return f"{rough(row['chi2'])}/{row['freedom']:.0f}, {chance}"


def _note(row: Any) -> str:
    """Say if χ² rejects the fit, what the verdict depends on, and the limit of a local slope."""
    notes = ["poor fit"] if row["p_value"] < REJECTED_BELOW else []
    if row["depends_on"]:
        lead = "needs" if row["verdict"] == "inconclusive" else "reproduced by:"
        notes.append(f"{lead} {row['depends_on']}")
    if math.isfinite(row["limit"]):
        notes.append(f"local slope, tends to {row['limit']:g}")
    return "; ".join(notes)


def readable(judged: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of `judge` with their numbers written as text."""
    rows = []
    for row in judged.fillna(_TEXTS).to_dict("records"):
        paper = f"{_RELATIONS[row['relation']]}{row['paper']:.4g}"
        ours = with_error(row["value"], row["error"])
        text = {"paper": paper.replace("-", "−"), "ours": ours, "χ²": goodness_text(row)}
        text["range"] = as_range(row["least"], row["greatest"], row["error"])
        if math.isfinite(row["low"]):
            text["range"] = f"95%: {row['low']:.2f} to {row['high']:.2f}"
        text["note"] = _note(row)
        rows.append(row | {"claimed": row["paper"]} | text)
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
    main = ["paper", "ours", "range", "window", "χ²", "verdict", "note"]
    other = ["id", "variant", "choice", "paper", "ours", "window", "χ²", "verdict", "note"]
    links = "[" + claims["id"] + "](" + claims["table"] + ")"
    parts = [
        f"# {title}",
        f"**{warning}**" if warning else "",
        f"{len(claims)} claims ({tally(claims)}). Errors are statistical, and one standard error. "
        "The range is that of our value under all definitions, or of 95% of single runs. "
        "χ² stands over its degrees of freedom, and a poor fit is one that χ² rejects.",
        markdown_table(readable(claims).assign(id=list(links))[about + main]),
        "## Under other definitions",
        "A row with a `choice` that is reproduced makes a claim close where it would differ.",
        markdown_table(readable(alternatives)[other]),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
