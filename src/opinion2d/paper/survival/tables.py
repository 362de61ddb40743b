"""The tables of Figs. 5 and 6, from the consensus time of every run."""

from itertools import combinations

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.observables.winding import DIAGONAL, STRAIGHT
from opinion2d.paper.survival.run_types import BY_WINDING, Types, split_quick_and_slow, tail_time
from opinion2d.paper.survival.study import FIG2B_END, RATIO_SITES, TYPE2_FRACTION, Scaling
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.shards.experiments.consensus import UNREAD
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Fit, Statistic, Tables, average, exponent, prefactor
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant, added_later, worst
from opinion2d.stats.resampling import Data, Replicates, columns, mean_of, sides_of, stacked
from opinion2d.stats.windows import Window

_POINTS = 200  # of a curve, on each of a linear and a logarithmic grid
_TREND = Fit(lambda c: c[1], np.log)  # the slope against ln x


def _survival_curve(data: Data) -> pd.DataFrame:
    """Return S(t) with its binomial error, at times that suit a linear and a logarithmic axis.

    All runs count: a run that froze or was cut has not reached consensus.
    """
    times = np.sort(data.arrays["consensus_time"])  # NaN comes last
    ends = data.arrays["end_time"]
    first = max(ends.min(), 1 / data.side**2)  # a logarithmic grid cannot start at 0
    last = ends.max()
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
    sides, runs = sides_of(large_sides), finished(large_sides)
    types = split_quick_and_slow(runs)[MAIN_DEFINITION]
    tail_times = stacked(runs, _tail_time)
    found = Measurements(large_sides[-1].side, large_sides[0].r)
    found.fit("nu_tail", exponent, sides**2, tail_times, Window("N"))
    measured = columns(**types._asdict(), tail_time=tail_times)
    points = {"side": sides, "runs": [data.ensemble.runs for data in large_sides]}
    return {
        "survival": pd.concat(map(_survival_curve, large_sides)),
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


def _measure_mixture_and_ratios(
    found: Measurements, sites: Floats, types: Types, window: Window, variant: Variant
) -> None:
    """Record the mixture, and τ₂/τ₁ at N = 400 and 10⁴."""
    found.fit("mixture", worst, sites, _mixture(types) / types.tau, window, variant)
    for size in RATIO_SITES:
        ratio = Window("N", (size, size)).apply(average, sites, types.tau_2 / types.tau_1)
        found.add(f"tau2_over_tau1_{size}", ratio, variant)


def _diagonal_stripes(data: Data) -> Replicates:
    """Return the share of runs with diagonal stripes, and rho of diagonal over straight ones."""

    def statistic(runs: Ints) -> list[float]:
        stripes = data.arrays["stripes"][runs]
        rho = data.arrays["plateau_rho"][runs]
        diagonal = mean_of(rho[(stripes == DIAGONAL) & np.isfinite(rho)])
        straight = mean_of(rho[(stripes == STRAIGHT) & np.isfinite(rho)])
        return [(stripes == DIAGONAL).mean(), diagonal / straight]

    return data.over_runs(statistic)


def _stripe_shares(ensembles: list[Data]) -> Replicates:
    """Return the share of all runs that had stripes, and the two values of `_diagonal_stripes`.

    All three are NaN without signs, or where a run was cut before its stripes were measured.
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
        x, y = sites[first : last + 1], tau[:, first : last + 1]
        goodness = exponent.goodness(x, y)
        for name, method in methods.items():
            nu = method(x, y)
            where = {"from_sites": sites[first], "to_sites": sites[last], "method": name}
            rows.append(where | columns(nu=nu) | goodness._asdict())
    return pd.DataFrame(rows)


def fig6(config: Config, all_sides: list[Data], small_sides: list[Data]) -> Tables:
    """Return the mean consensus times against N, and the exponents nu of tau ~ N^nu."""
    ensembles = small_sides + all_sides
    sites = sides_of(ensembles) ** 2
    window = Window("N", np.square(config[Scaling].fit_sides).tolist(), is_open=False)
    inside = window.points(sites)
    is_papers = traits.is_papers(ensembles[0].ensemble.model)
    found = Measurements(ensembles[inside[-1]].side, ensembles[0].r)

    types = split_quick_and_slow(finished(ensembles))
    if not traits.has_signs(ensembles[0].ensemble.model):  # and so no stripes
        types[BY_WINDING] = Types(*np.full_like(types[BY_WINDING], np.nan))
    by_cut, by_winding = types[MAIN_DEFINITION], types[BY_WINDING]
    found.fit("nu", exponent, sites, by_cut.tau, window)
    ends = window.apply(_from_end_points, sites, by_cut.tau)
    found.add("nu", ends, Variant("fit of end points"), window=window.label(sites))
    for first in sites[: inside[0]]:  # the paper does not say which sizes it fitted
        longer = Window("N", (first, window.ends[1]))
        variant = added_later(f"from N = {first:g}", "window")
        found.fit_once("nu", exponent, sites, by_cut.tau, longer, variant)
    for name in ("tau", "tau_1", "tau_2"):
        found.fit(f"{name}_prefactor", prefactor, sites, getattr(by_cut, name), window)

    for variant, sorted_runs in types.items():
        _measure_types(found, sites, sorted_runs, window, variant)
        if is_papers:
            _measure_mixture_and_ratios(found, sites, sorted_runs, window, variant)

    striped, diagonal, rho_ratio = _stripe_shares(ensembles)
    largest = f"N = {sites[-1]:g}"
    found.add("diagonal_fraction", diagonal[:, -1], window=largest)
    found.fit("diagonal_fraction", average, sites, diagonal, window, Variant("mean over sizes"))
    found.add("diagonal_rho_ratio", rho_ratio[:, -1], window=largest)
    measured = columns(**by_cut._asdict())
    if is_papers:
        as_early = ensembles[-1].arrays["consensus_time"] <= FIG2B_END
        found.add("consensus_as_early", ensembles[-1].mean(as_early), window=largest)
        measured |= columns(mixture=_mixture(by_cut))

    measured |= columns(
        stripe_fraction=striped,
        diagonal_fraction=diagonal,
        tau_no_stripes=by_winding.tau_1,
        tau_stripes=by_winding.tau_2,
    )
    runs = {"runs": [data.ensemble.runs for data in ensembles]} | left_out(ensembles)
    return {
        "times": pd.DataFrame({"side": sides_of(ensembles)} | measured | runs),
        "methods": _all_fits(sites, by_cut.tau),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
