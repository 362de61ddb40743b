"""The tables of the estimator of the breaking time, and of its checks."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats, Ints
from opinion2d.extensions.large_sizes.estimator import (
    IN_INVERSE_SIDE,
    IN_ROOT,
    ROOT_OFFSET,
    Estimate,
    InverseLaw,
    estimate,
    root_law,
)
from opinion2d.extensions.large_sizes.study import FAR_SIDE, NEARLY_LIMITING_SLOPE
from opinion2d.extensions.theory.stopping import gap_diffusion
from opinion2d.paper.breaking import theory
from opinion2d.settings.config import Config
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.fits import Statistic, Tables, exponent
from opinion2d.stats.measurements import Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of, stacked
from opinion2d.stats.windows import Window

_CURVE_POINTS = 200
_FARTHEST = 4  # times the largest side, up to which the fitted law is followed
_ALL = Window("L", is_open=False)


def _against_direct_runs(
    found: Measurements, sides: Floats, ours: Estimate, direct: list[Data]
) -> list[dict[str, Any]]:
    """Record the estimator over direct runs, and return its rows of the table `checks`."""
    here: Ints = np.searchsorted(sides, sides_of(direct))
    rows = []
    for id, values, name in (
        ("estimator_over_direct", ours.tau_b, "breaking_time"),
        ("estimator_gap", ours.gap, "breaking_gap"),
    ):
        ratios = values[:, here] / means(direct, name)
        found.fit(id, worst, sides[here], ratios, _ALL)
        for side, ratio in zip(sides[here], ratios.T, strict=True):
            rows.append({"check": name, "side": side, "columns": side} | columns(ratio=ratio))
    plain = ours.tau_b_unadjusted[:, here] / means(direct, "breaking_time")
    variant = Variant("from the gap alone")
    found.fit("estimator_over_direct", worst, sides[here], plain, _ALL, variant)
    return rows


def _against_other_strips(
    found: Measurements, usual: Replicates, others: list[Data], diffusion: InverseLaw
) -> list[dict[str, Any]]:
    """Record how the `usual` tau_b changes with the strip, and return rows of `checks`."""
    varied = estimate(others, diffusion).tau_b
    narrowest, widest, flat = varied[:, 0], varied[:, -2], varied[:, -1]
    found.add("estimator_zone", widest / narrowest)
    found.add("estimator_zone", flat / usual, Variant("flat interfaces at the start, over rough"))
    rows = []
    for data, tau_b in zip(others, varied.T, strict=True):
        kind = "flat" if data is others[-1] else "zone"
        where = {"check": kind, "side": data.side, "columns": data.ensemble.process.lattice.columns}
        rows.append(where | columns(ratio=tau_b / usual))
    return rows


def _law(found: Measurements, sides: Floats, ours: Estimate, d: InverseLaw) -> pd.DataFrame:
    """Return the exponent of tau_b against N, if the effective gap is a sqrt(L) - b.

    That is half the slope against L, since N = L².
    """
    grid = np.geomspace(sides[0], _FARTHEST * sides[-1], _CURVE_POINTS)

    def half_slopes(x: Floats, gap: Replicates) -> Replicates:
        a, b = root_law(x, gap)
        tau_b = theory.rod_time(grid, a * np.sqrt(grid) - b, d.at(grid))
        return np.asarray(np.gradient(np.log(tau_b), np.log(grid), axis=1) / 2)

    def crossing(x: Floats, gap: Replicates) -> Replicates:
        # The slope falls, and `first_crossing` looks for a rise.
        return first_crossing(grid, -half_slopes(x, gap), -NEARLY_LIMITING_SLOPE)

    def at_far(x: Floats, gap: Replicates) -> Replicates:
        curves = half_slopes(x, gap)
        return np.array(
            [np.interp(FAR_SIDE, grid, curve, left=np.nan, right=np.nan) for curve in curves]
        )

    statistics: dict[str, Statistic] = {
        "effective_a": IN_ROOT,
        "effective_b": ROOT_OFFSET,
        "crossing_side": crossing,
        "half_slope_750": at_far,
    }
    for id, statistic in statistics.items():
        found.fit(id, statistic, sides, ours.effective_gap, Window("L"))
    return pd.DataFrame(
        {"side": grid}
        | columns(half_slope=half_slopes(sides, ours.effective_gap))
        | {"paper_half_slope": theory.local_slope(grid) / 2}
    )


def large_sizes(
    config: Config,
    strips: list[Data],
    other_strips: list[Data],
    wandering: list[Data],
    direct_runs: list[Data],
) -> Tables:
    """Return the estimated tau_b and its local exponent against L, and the checks."""
    sides = sides_of(strips)
    each_d = stacked(wandering, gap_diffusion)
    diffusion = InverseLaw.fit(sides, each_d)
    ours = estimate(strips, diffusion)
    found = Measurements(strips[-1].side, strips[0].r)

    found.fit("d_limit", IN_INVERSE_SIDE, sides, each_d, Window("L"))
    lagged_d = stacked(wandering, partial(gap_diffusion, first=1))
    found.add("d_limit", IN_INVERSE_SIDE(sides, lagged_d), Variant("lags twice as long", "lag"))
    found.fit("d_exponent", exponent, sides, each_d, Window("L"))
    found.add("tau_b_largest", ours.tau_b[:, -1])
    found.add("approximation_III_750", theory.approximation_iii(sides)[-1] / ours.tau_b[:, -1])
    checks = _against_direct_runs(found, sides, ours, direct_runs)
    usual = ours.tau_b[:, np.searchsorted(sides, other_strips[-1].side)]
    checks += _against_other_strips(found, usual, other_strips, diffusion)
    law = _law(found, sides, ours, diffusion)

    times = pd.DataFrame({"side": sides.astype(int)} | columns(**ours._asdict(), d=each_d)).assign(
        columns=[data.ensemble.process.lattice.columns for data in strips],
        runs=[data.ensemble.runs for data in strips],
        method="estimator",
    )
    slopes = np.diff(np.log(ours.tau_b), axis=1) / np.diff(np.log(sides)) / 2
    return {
        "times": times.rename(columns={"tau_b_error": "error"}),
        "direct": pd.DataFrame(
            {"side": sides_of(direct_runs)} | columns(tau_b=means(direct_runs, "breaking_time"))
        ),
        "checks": pd.DataFrame(checks),
        "slopes": pd.DataFrame(
            {"side": np.sqrt(sides[1:] * sides[:-1])} | columns(half_slope=slopes)
        ),
        "law": law,
        "fits": found.table(),
    }
