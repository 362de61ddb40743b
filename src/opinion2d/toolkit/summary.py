"""What the commands print about their tables."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.settings.inputs import counted, summary_line
from opinion2d.stats.wording import with_error
from opinion2d.toolkit.series import mean_and_error


def has_stripes(table: pd.DataFrame, *kinds: str) -> Floats:
    """Return 1 for each run with stripes of these kinds, and 0 for the others.

    All are NaN if a run was cut before its stripes were read: the rest would be a biased sample.
    """
    if table["stripes"].isna().any():
        return np.full(len(table), np.nan)
    return np.asarray(table["stripes"].isin(kinds), float)


def of_runs(table: pd.DataFrame) -> str:
    """Return what was read, and the means of a table from `simulate`.

    A mean is withheld if the time limit hid a run's value, since the rest are the quick ones.
    """
    outcomes = table.get("outcome", pd.Series("consensus", table.index))
    is_cut = outcomes == "time limit"
    numbers = table.filter(["consensus_time", "breaking_time", "breaking_gap"])
    rows = {name.replace("_", " "): numbers[name].to_numpy() for name in numbers.columns}
    if table["stripes"].notna().any():
        rows["share with stripes"] = has_stripes(table, "straight", "diagonal")
        rows |= {f"  {kind}": has_stripes(table, kind) for kind in ("straight", "diagonal")}

    lines = [*table.attrs["graph_summary"], summary_line("runs", len(table))]
    for name, values in rows.items():
        mean = with_error(*mean_and_error(values, table.get("graph")))
        is_hidden = np.isnan(values[is_cut]).any()
        lines.append(summary_line(name, "not known: raise max_time" if is_hidden else mean))
    if frozen := int((outcomes == "frozen").sum()):
        lines.append(summary_line("frozen", f"{counted(frozen, 'run')}, not in the consensus time"))
    if cut := int(is_cut.sum()):
        limit = table["end_time"].max()
        lines.append(summary_line("time limit", f"{counted(cut, 'run')} cut at t = {limit:g}"))
    return "\n".join(lines)


def of_prediction(table: pd.DataFrame) -> str:
    """Return a table from `predict` with each time beside its error."""
    shown = table[["side"]].copy()
    for time in ("breaking_time", "consensus_time"):
        shown[time.replace("_", " ")] = list(map(with_error, table[time], table[f"{time}_error"]))
    return shown.to_string(index=False, col_space={"breaking time": 24, "consensus time": 24})


def of_series(means: pd.DataFrame) -> str:
    """Return what was read, and the means at the last time."""
    last = means.iloc[-1]
    lines = [*means.attrs["graph_summary"], summary_line("runs", means.attrs["runs"])]
    lines.append(summary_line("at time", f"{last['time']:g}"))
    for name in means.columns[1::2]:
        label = name if name == "rho" else f"share of {name}"
        lines.append(summary_line(label, with_error(last[name], last[f"{name}_error"])))
    return "\n".join(lines)
