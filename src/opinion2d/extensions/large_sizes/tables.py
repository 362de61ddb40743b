"""The tables of the estimator of the breaking time, and of its checks."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.extensions.large_sizes.estimator import IN_INVERSE_SIDE, IN_ROOT, estimate, smoothed
from opinion2d.extensions.large_sizes.study import FAR_SIDE, NEARLY_LIMITING_SLOPE
from opinion2d.extensions.theory.stopping import gap_diffusion
from opinion2d.paper.breaking import theory
from opinion2d.settings.config import Config
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.fits import Tables
from opinion2d.stats.measurements import Measurements, worst
from opinion2d.stats.resampling import Data, Replicates, columns, means, sides_of, stacked
from opinion2d.stats.windows import Window

_CURVE_POINTS = 200
_FARTHEST = 4  # times the largest side, up to which the fitted law is followed
_ALL = Window("L", is_open=False)


def _check(name: str, ensembles: list[Data], ratios: Replicates) -> pd.DataFrame:
    """Return the rows of the table `checks` for one kind of check."""
    widths = [data.ensemble.process.lattice.columns for data in ensembles]
    where = {"check": name, "side": sides_of(ensembles), "columns": widths}
    return pd.DataFrame(where | columns(ratio=ratios))


def _law(found: Measurements, sides: Floats, gaps: Replicates, each_d: Replicates) -> pd.DataFrame:
    """Return the exponent of tau_b against N, if the effective gap is a sqrt(L) - b.

    That is half the slope against L, since N = L².
    """
    grid = np.geomspace(sides[0], _FARTHEST * sides[-1], _CURVE_POINTS)
    d = smoothed(IN_INVERSE_SIDE, sides, each_d, at=grid)

    def half_slopes(x: Floats, gap: Replicates) -> Replicates:
        tau_b = theory.rod_time(grid, smoothed(IN_ROOT, x, gap, at=grid), d)
        return np.asarray(np.gradient(np.log(tau_b), np.log(grid), axis=1) / 2)

    def crossing(x: Floats, gap: Replicates) -> Replicates:
        # The slope falls, and `first_crossing` looks for a rise.
        return first_crossing(grid, -half_slopes(x, gap), -NEARLY_LIMITING_SLOPE)

    def at_far(x: Floats, gap: Replicates) -> Replicates:
        curves = half_slopes(x, gap)
        return np.array([np.interp(FAR_SIDE, grid, curve, np.nan, np.nan) for curve in curves])

    found.fit("effective_a", IN_ROOT, sides, gaps, Window("L"))
    found.fit("crossing_side", crossing, sides, gaps, Window("L"))
    found.fit("half_slope_750", at_far, sides, gaps, Window("L"))
    law = pd.DataFrame({"side": grid} | columns(half_slope=half_slopes(sides, gaps)))
    return law.assign(paper_half_slope=theory.local_slope(grid) / 2)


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
    d = smoothed(IN_INVERSE_SIDE, sides, each_d, at=sides)
    ours = estimate(strips, d)
    tau_b = ours["tau_b"]
    found = Measurements(strips[-1].side, strips[0].r)
    found.fit("d_limit", IN_INVERSE_SIDE, sides, each_d, Window("L"))
    found.add("tau_b_largest", tau_b[:, -1])
    found.add("approximation_III_750", theory.approximation_iii(sides)[-1] / tau_b[:, -1])

    # The estimates over direct runs.
    here = np.searchsorted(sides, sides_of(direct_runs))
    direct = means(direct_runs, "breaking_time")
    time_ratio = tau_b[:, here] / direct
    gap_ratio = ours["gap"][:, here] / means(direct_runs, "breaking_gap")
    found.fit("estimator_over_direct", worst, sides[here], time_ratio, _ALL)
    found.fit("estimator_gap", worst, sides[here], gap_ratio, _ALL)

    # The estimates from other strips, from the narrowest to the widest, and last from a flat start.
    usual = np.searchsorted(sides, sides_of(other_strips))
    varied = estimate(other_strips, d[:, usual])["tau_b"] / tau_b[:, usual]
    found.add("estimator_zone", varied[:, -2] / varied[:, 0])
    checks = [
        _check("breaking_time", direct_runs, time_ratio),
        _check("breaking_gap", direct_runs, gap_ratio),
        _check("zone", other_strips[:-1], varied[:, :-1]),
        _check("flat", other_strips[-1:], varied[:, -1:]),
    ]

    times = pd.DataFrame({"side": sides.astype(int)} | columns(**ours, d=each_d)).assign(
        columns=[data.ensemble.process.lattice.columns for data in strips],
        runs=[data.ensemble.runs for data in strips],
        method="estimator",
    )
    between = np.sqrt(sides[1:] * sides[:-1])
    slopes = np.diff(np.log(tau_b), axis=1) / np.diff(np.log(sides)) / 2
    return {
        "times": times.rename(columns={"tau_b_error": "error"}),
        "direct": pd.DataFrame({"side": sides[here]} | columns(tau_b=direct)),
        "checks": pd.concat(checks),
        "slopes": pd.DataFrame({"side": between} | columns(half_slope=slopes)),
        "law": _law(found, sides, ours["effective_gap"], each_d),
        "fits": found.table(),
    }
