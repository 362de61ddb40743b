"""The tables of Figs. 5 and 6, from the consensus time of every run."""

from itertools import combinations

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.observables.winding import DIAGONAL, STRAIGHT
from opinion2d.paper.densities.study import FIG2B_END
from opinion2d.paper.survival.run_types import BY_WINDING, Types, by_type, tail_time
from opinion2d.paper.survival.study import RATIO_SITES, TYPE2_FRACTION, Scaling
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.shards.experiments.consensus import UNREAD
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Fit, Statistic, Tables, average, exponent, prefactor
from opinion2d.stats.measurements import OURS, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Replicates, columns, mean_of, sides_of, stacked
from opinion2d.stats.windows import Window

_POINTS = 200  # of a curve, on each of a linear and a logarithmic grid
_TREND = Fit(lambda c: c[1], np.log)  # the slope against ln x


def _curve(data: Data) -> pd.DataFrame:
    """Return S(t) with its binomial error, at times that suit a linear and a logarithmic axis.

    All runs count: one that froze or was cut has not reached consensus.
    """
    times = np.sort(data.arrays["consensus_time"])  # NaN comes last
    ends = data.arrays["end_time"]
    first, last = max(ends.min(), 1 / data.side**2), ends.max()
    grid = np.union1d(np.linspace(0, last, _POINTS), np.geomspace(first, last + first, _POINTS))
    grid = grid[grid < last]
    survival = 1 - np.searchsorted(times, grid, side="right") / len(times)
    error = np.sqrt(survival * (1 - survival) / len(times))
    return pd.DataFrame(
        {"side": data.side, "time": grid, "survival": survival, "survival_error": error}
    )


def _tail_time(data: Data) -> Replicates:
    return data.over_runs(lambda runs: tail_time(data.arrays["consensus_time"][runs]))


def fig5(config: Config, large_sides: list[Data]) -> Tables:
    """Return S(t) at each size, and the time constants of its tails with their exponent."""
    sides = sides_of(large_sides)
    types = by_type(finished(large_sides))[OURS]
    tails = stacked(finished(large_sides), _tail_time)
    found = Measurements(large_sides[-1].side, large_sides[0].r)
    found.fit("nu_tail", exponent, sides**2, tails, Window("N"))
    measured = columns(**types._asdict(), tail_time=tails)
    points = {"side": sides, "runs": [data.ensemble.runs for data in large_sides]}
    return {
        "survival": pd.concat(map(_curve, large_sides)),
        "tails": pd.DataFrame(points | measured | left_out(large_sides)),
        "fits": found.table(),
    }


def _mixture(types: Types) -> Replicates:
    """Return the paper's estimate of tau, which holds the share of slow runs fixed."""
    return (1 - TYPE2_FRACTION) * types.tau_1 + TYPE2_FRACTION * types.tau_2


def _measure_types(
    found: Measurements, sites: Floats, types: Types, window: Window, variant: Variant
) -> None:
    """Record the claims that depend on how the two types are told apart."""
    found.fit("nu_1", exponent, sites, types.tau_1, window, variant)
    found.fit("nu_2", exponent, sites, types.tau_2, window, variant)
    found.fit("type2_fraction", average, sites, types.type2_fraction, window, variant)
    found.fit("type2_trend", _TREND, sites, types.type2_fraction, window, variant)


def _measure_papers_claims(
    found: Measurements, sites: Floats, types: Types, window: Window, variant: Variant
) -> None:
    """Record those of them that hold a number or a size of the paper's."""
    found.fit("mixture", worst, sites, _mixture(types) / types.tau, window, variant)
    for size in RATIO_SITES:
        ratio = Window("N", (size, size)).apply(average, sites, types.tau_2 / types.tau_1)
        found.add(f"tau2_over_tau1_{size}", ratio, variant)


def _diagonal_stripes(data: Data) -> Replicates:
    """Return the share of runs with diagonal stripes, and their rho over that of straight ones."""

    def statistic(runs: Ints) -> list[float]:
        stripes = data.arrays["stripes"][runs]
        rho = data.arrays["plateau_rho"][runs]
        diagonal = mean_of(rho[(stripes == DIAGONAL) & np.isfinite(rho)])
        straight = mean_of(rho[(stripes == STRAIGHT) & np.isfinite(rho)])
        return [(stripes == DIAGONAL).mean(), diagonal / straight]

    return data.over_runs(statistic)


def _stripe_shares(ensembles: list[Data]) -> Replicates:
    """Return the share of all runs that had stripes, and the two values of `_diagonal_stripes`.

    They are NaN without signs, or where a run was cut before its stripes were measured.
    """

    def of(data: Data) -> Replicates:
        stripes = data.arrays["stripes"]
        if not traits.has_signs(data.ensemble.model) or UNREAD in stripes:
            return np.full((data.resamples + 1, 3), np.nan)
        return np.column_stack([data.mean(stripes > 0), _diagonal_stripes(data)])

    return stacked(ensembles, of)


def _from_end_points(sites: Floats, tau: Replicates) -> Replicates:
    return exponent(sites[[0, -1]], tau[:, [0, -1]])


def _all_fits(sites: Floats, tau: Replicates) -> pd.DataFrame:
    """Fit nu by each method on each range of three or more sizes, or on the only two."""
    methods: dict[str, Statistic] = {
        "logarithms": exponent,
        **exponent.other_methods(),
        "end points": _from_end_points,
    }
    rows = []
    for first, last in combinations(range(len(sites)), 2):
        if last - first < min(2, len(sites) - 1):
            continue
        for name, method in methods.items():
            nu = method(sites[first : last + 1], tau[:, first : last + 1])
            where = {"from_sites": sites[first], "to_sites": sites[last], "method": name}
            rows.append(where | columns(nu=nu))
    return pd.DataFrame(rows)


def fig6(config: Config, all_sides: list[Data], small_sides: list[Data]) -> Tables:
    """Return the mean consensus times against N, and the exponents nu of tau ~ N^nu."""
    sites = sides_of(all_sides) ** 2
    window = Window("N", np.square(config[Scaling].fit_sides).tolist(), is_open=False)
    inside = window.points(sites)
    is_papers = traits.is_papers(all_sides[0].ensemble.model)
    found = Measurements(all_sides[inside[-1]].side, all_sides[0].r)

    types = by_type(finished(all_sides))
    if not traits.has_signs(all_sides[0].ensemble.model):  # and so no stripes
        types[BY_WINDING] = Types(*np.full_like(types[BY_WINDING], np.nan))
    by_cut, by_winding = types[OURS], types[BY_WINDING]
    found.fit("nu", exponent, sites, by_cut.tau, window)
    ends = window.apply(_from_end_points, sites, by_cut.tau)
    found.add("nu", ends, Variant("fit of end points"), window=window.label(sites))
    found.fit("nu", exponent, sites, by_cut.tau, Window("N"), Variant("all sizes"))
    if is_papers:
        found.fit("nu", exponent, sites, _mixture(by_cut), window, Variant("of 0.66 τ₁ + 0.34 τ₂"))
    for name in ("tau", "tau_1", "tau_2"):
        found.fit(f"{name}_prefactor", prefactor, sites, getattr(by_cut, name), window)

    for variant, sorted_runs in types.items():
        _measure_types(found, sites, sorted_runs, window, variant)
        if is_papers:
            _measure_papers_claims(found, sites, sorted_runs, window, variant)

    striped, diagonal, rho_ratio = _stripe_shares(all_sides)
    largest = f"N = {sites[-1]:g}"
    found.add("diagonal_fraction", diagonal[:, -1], window=largest)
    found.fit("diagonal_fraction", average, sites, diagonal, window, Variant("mean over sizes"))
    found.add("diagonal_rho_ratio", rho_ratio[:, -1], window=largest)
    measured = columns(**by_cut._asdict())
    if is_papers:
        as_early = all_sides[-1].arrays["consensus_time"] <= FIG2B_END
        found.add("consensus_as_early", all_sides[-1].mean(as_early), window=largest)
        measured |= columns(mixture=_mixture(by_cut))

    measured |= columns(
        stripe_fraction=striped,
        diagonal_fraction=diagonal,
        tau_no_stripes=by_winding.tau_1,
        tau_stripes=by_winding.tau_2,
    )
    runs = {"runs": [data.ensemble.runs for data in all_sides]} | left_out(all_sides)
    return {
        "times": pd.DataFrame({"side": sides_of(all_sides)} | measured | runs),
        "methods": _all_fits(sites, by_cut.tau),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
