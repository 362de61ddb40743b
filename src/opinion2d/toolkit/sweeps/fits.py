"""The fits of a sweep: times against N, and finite-size scaling."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from opinion2d.toolkit.sweeps.layout import Layout
from opinion2d.toolkit.sweeps.scaling import NoCrossingError, critical_fits
from opinion2d.toolkit.sweeps.stationary import Averages

COLUMNS = ["id", "value", "error", "window", "chi2", "freedom", "p_value", "quantity"]
_FEWEST_SIZES = 3


class Found(NamedTuple):
    """A fit to some combinations, or the reason why they have none."""

    fit: dict[str, Any] | str  # a row with the `COLUMNS`
    combinations: list[int]
    settings: dict[str, Any]  # that tell these combinations from the others


def _found(fit: dict[str, Any] | str, layout: Layout, numbers: list[int], *along: str) -> Found:
    first = layout.settings[numbers[0]]
    return Found(fit, numbers, {key: first.get(key) for key in layout.varied if key not in along})


def size_exponents(table: pd.DataFrame, layout: Layout) -> list[Found]:
    """Fit a power of N to each mean time, by weighted least squares on the logarithms.

    Only points at which every run reached consensus count.
    """
    found = []
    for name in table.filter(["consensus_time", "breaking_time"]).columns:
        is_whole = (table["runs_without_consensus"] == 0) & (table[f"{name}_error"] > 0)
        for curve in layout.curves("side", layout.nodes):
            rows = table.loc[curve][is_whole[curve]].drop_duplicates([layout.nodes, name])
            nodes, times = rows[layout.nodes], rows[name]
            if nodes.nunique() < _FEWEST_SIZES:
                continue
            weights = times / rows[f"{name}_error"]
            line, covariance = np.polyfit(
                np.log(nodes), np.log(times), 1, w=weights, cov="unscaled"
            )
            chi2 = np.sum((weights * (np.log(times) - np.polyval(line, np.log(nodes)))) ** 2)
            fit = {"id": "size_exponent", "value": line[0], "error": np.sqrt(covariance[0, 0])}
            fit |= {"window": f"N = {nodes.min():.0f} to {nodes.max():.0f}", "quantity": name}
            fit |= {"chi2": chi2, "freedom": len(rows) - 2, "p_value": chdtrc(len(rows) - 2, chi2)}
            found.append(_found(fit, layout, rows.index.tolist(), "side", layout.nodes))
    return found


def scaling(averages: list[Averages], layout: Layout) -> list[Found]:
    """Find the critical point and exponents of each set of curves with three or more sides."""
    found = []
    for numbers in layout.curves("side", layout.control) if layout.control else []:
        rows = {number: layout.settings[number] for number in numbers}
        at = {(row.get("side"), row[layout.control]): averages[n] for n, row in rows.items()}
        sides = sorted({side for side, _ in at if isinstance(side, int)})  # not 40x80
        x = np.unique(np.array([value for _, value in at], float))
        if len(sides) < _FEWEST_SIZES:
            continue
        try:
            grid = [[at[side, value] for value in x] for side in sides]
            fits: list[Any] = critical_fits(np.array(sides), x, grid)
        except NoCrossingError as cause:
            fits = [str(cause)]
        found += [_found(fit, layout, numbers, "side", layout.control) for fit in fits]
    return found
