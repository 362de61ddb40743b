"""What a sweep's figure shows, as one long table with a row for each mark."""

from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import is_numeric_dtype

from opinion2d.stats.wording import fit_text
from opinion2d.toolkit import plots

COLLAPSE = "the collapse"  # a panel, beside those that are named after results
TIMES = ("consensus_time", "breaking_time")
_MOST_PANELS = 9
_FITS = {  # the fit that each panel states
    "binder": ("critical_point", "crossing at"),
    "abs_magnetization": ("beta_over_nu", r"$\beta/\nu$ ="),
    "susceptibility": ("gamma_over_nu", r"$\gamma/\nu$ ="),
    COLLAPSE: ("inverse_nu", r"$1/\nu$ ="),
}


def marks_of(table: pd.DataFrame, fits: pd.DataFrame, about: dict[str, Any]) -> pd.DataFrame:
    """Return the marks, with the columns `x`, `y`, `y_error`, `result`, `title`, `line`, `panel`.

    `hollow` says why a value is not the whole one. `law` is a fitted power law, `critical` the
    critical point, and `note` the text of the fits.
    """
    x, ys, time = about["plot"]["x"], about["plot"]["y"], ""
    if "time" in table and x != "time":
        table = table[table["time"] == table["time"].max()]
        time = f"at time {table['time'].max():g}"
        time += ", where runs may not have settled" if ys == ["binder"] else ""
    others = [key for key in about["varied"] if not _restates(table, key, x, about["nodes"])]
    in_panels = [] if x == "time" else _in_panels(table, others, ys)
    marks = pd.DataFrame({"x": table[x], "law": np.nan, "critical": np.nan, "note": ""})
    marks["line"] = _labels(table, [key for key in others if key not in in_panels])
    marks["title"] = (_labels(table, in_panels) + f", {time}").str.strip(", ")

    is_size = x in ("side", about["nodes"]) and is_numeric_dtype(table[x])  # not 40x80
    parts = []
    for _, alike in marks.groupby("title", sort=False):
        panels = {y: alike.join(_values(table, y)) for y in ys}
        for (_, fit), rows in zip(fits.iterrows(), about["fitted_rows"], strict=True):
            if is_size and fit["quantity"] in set(TIMES) & set(ys) and rows[0] in alike.index:
                _add_law(panels[fit["quantity"]], table.loc[rows, about["nodes"]], fit)
        is_critical = [set(rows) == set(alike.index) for rows in about["fitted_rows"]]
        if x == about["control"] and any(is_critical):
            _add_scaling(panels, table["side"], fits[is_critical].set_index("id"))
        parts += [panel.assign(result=y) for y, panel in panels.items()]
    marks = pd.concat(parts, ignore_index=True)
    return marks.assign(panel=marks.groupby(["title", "result"], sort=False).ngroup())


def _restates(table: pd.DataFrame, key: str, x: str, nodes: str) -> bool:
    """Return whether a setting only restates x, and so needs no colour or panel."""
    is_fixed = bool(table.groupby(x, dropna=False)[key].nunique(dropna=False).max() == 1)
    if (key, x) == ("side", nodes):
        return is_fixed or is_numeric_dtype(table["side"])
    is_the_rest = key.startswith(("counts_", "shares_"))  # these add up to the whole
    return key == x or (is_fixed and (is_the_rest or not is_numeric_dtype(table[x])))


def _in_panels(table: pd.DataFrame, others: list[str], ys: list[str]) -> list[str]:
    """Return the settings that get panels: the side keeps the colours, or else the last setting."""
    keys = [key for key in others if key != "side"] if "side" in others else others[:-1]
    keys = keys if len(ys) > 1 else keys[:1]
    return keys if len(table[keys].drop_duplicates()) <= _MOST_PANELS else []


def _values(table: pd.DataFrame, y: str) -> pd.DataFrame:
    """Return a result with its error, and why it is drawn hollow where it is."""
    hollow = pd.Series("", table.index)
    if y in TIMES and "runs_without_consensus" in table:
        froze = table["runs_without_consensus"] > table.get("runs_at_time_limit", 0)
        hollow[froze & table[y].notna()] = "leaves out runs that froze without consensus"
    if f"{y}_by_limit" in table:
        hollow[table["runs_at_time_limit"] > 0] = "won by the time limit, with runs still going"
        y = f"{y}_by_limit"
    y = y if f"{y}_error" in table else f"state {y}"
    return pd.DataFrame({"y": table[y], "y_error": table[f"{y}_error"], "hollow": hollow})


def _add_law(marks: pd.DataFrame, nodes: "pd.Series[float]", fit: "pd.Series[Any]") -> None:
    """Add a fitted power of N, which passes through the weighted mean of its points."""
    fitted, powers = marks.loc[nodes.index], nodes.astype(float) ** fit["value"]
    weights = (fitted["y"] / fitted["y_error"]) ** 2
    prefactor = np.exp(np.average(np.log(fitted["y"] / powers), weights=weights))
    marks.loc[nodes.index, "law"] = prefactor * powers
    marks.loc[nodes.index, "note"] = f"exponent in $N$: {fit_text(fit)}"


def _add_scaling(
    panels: dict[str, pd.DataFrame], sides: "pd.Series[Any]", fits: pd.DataFrame
) -> None:
    """Add the critical point and the exponents, and put the collapse in the place of rho."""
    value = fits["value"]
    if len(panels) > 1:
        del panels["rho"]
        m, side = panels["abs_magnetization"], pd.to_numeric(sides, errors="coerce")
        stretch = side ** value["beta_over_nu"]
        x = (m["x"] - value["critical_point"]) * side ** value["inverse_nu"]
        panels[COLLAPSE] = m.assign(x=x, y=m["y"] * stretch, y_error=m["y_error"] * stretch)
    for y, marks in panels.items():
        marks["critical"] = 0 if y == COLLAPSE else value["critical_point"]
        if y in _FITS:
            id, symbol = _FITS[y]
            marks["note"] = f"{symbol} {fit_text(fits.loc[id])}"


def _labels(table: pd.DataFrame, keys: list[str]) -> "pd.Series[str]":
    """Return a label for each row, which is the same for two rows only if these settings are."""
    labels = pd.Series("", table.index)
    for key in keys:
        named = plots.setting_label(key) + " = " + names_of(table[key], may_be_dict=True)
        labels += (named + ", ").where(table[key].notna(), "")
    return labels.str.removesuffix(", ")


def names_of(values: "pd.Series[Any]", may_be_dict: bool) -> "pd.Series[str]":
    """Return a short name for each value. Dicts and long texts may be numbered instead."""
    numbers, distinct = pd.factorize(values, use_na_sentinel=False)
    words = pd.Series(distinct, dtype=object).fillna("none")
    names = [plots.text(f"{word:.10g}" if isinstance(word, float) else word) for word in words]
    has_dict = any(name.startswith("{") for name in names)
    if len(set(names)) < len(names) or (has_dict and not may_be_dict):
        names = [f"no. {number}" for number in range(1, len(names) + 1)]
    return pd.Series(np.array(names, object)[numbers], values.index)
