"""The fits of a sweep: times against N, and finite-size scaling.

A fit is a dict with the `COLUMNS`, and under "rows" the rows of the table that it was made to.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from opinion2d.toolkit.sweeps.scaling import critical_fits
from opinion2d.toolkit.sweeps.stationary import Averages

COLUMNS = ["id", "value", "error", "window", "chi2", "freedom", "p_value", "quantity"]
_FEWEST_SIZES = 3


def size_exponents(curve: pd.DataFrame, nodes_column: str) -> list[dict[str, Any]]:
    """Fit a power of N to each mean time, by weighted least squares on the logarithms.

    Only points at which every run reached consensus count.
    """
    found = []
    for name in curve.filter(["consensus_time", "breaking_time"]).columns:
        is_whole = (curve["runs_without_consensus"] == 0) & (curve[f"{name}_error"] > 0)
        rows = curve[is_whole].drop_duplicates([nodes_column, name])
        nodes, times = rows[nodes_column], rows[name]
        if nodes.nunique() < _FEWEST_SIZES:
            continue
        x, y, weights = np.log(nodes), np.log(times), times / rows[f"{name}_error"]
        line, covariance = np.polyfit(x, y, 1, w=weights, cov="unscaled")
        chi2, freedom = np.sum((weights * (y - np.polyval(line, x))) ** 2), len(rows) - 2
        fit = {"id": "size_exponent", "value": line[0], "error": np.sqrt(covariance[0, 0])}
        fit |= {"window": f"N = {nodes.min():.0f} to {nodes.max():.0f}", "quantity": name}
        fit |= {"chi2": chi2, "freedom": freedom, "p_value": chdtrc(freedom, chi2)}
        found.append(fit | {"rows": rows.index.tolist()})
    return found


def scaling(curves: pd.DataFrame, control: str, averages: list[Averages]) -> list[dict[str, Any]]:
    """Find the critical point and exponents, if there are three or more sides.

    `control` is the column of the swept number, and `averages` has an item for each row.
    """
    sides = sorted({side for side in curves.get("side", []) if isinstance(side, int)})  # not 40x80
    if len(sides) < _FEWEST_SIZES:
        return []
    row_at = dict(zip(zip(curves["side"], curves[control], strict=True), curves.index, strict=True))
    x = np.unique(curves[control].to_numpy(float))
    grid = [[averages[row_at[side, value]] for value in x] for side in sides]
    return [fit | {"rows": list(curves.index)} for fit in critical_fits(np.array(sides), x, grid)]
