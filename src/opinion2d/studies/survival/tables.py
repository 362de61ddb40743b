"""From the study's shards to its tables."""

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.observables.winding import DIAGONAL, STRAIGHT
from opinion2d.stats.fits import Fit, Tables, average, exponent, prefactor
from opinion2d.stats.measurements import OURS, Measurements, Variant, worst
from opinion2d.stats.resampling import Data, Draws, columns, mean_of, sides_of, stacked
from opinion2d.stats.windows import Window
from opinion2d.studies.config import Config
from opinion2d.studies.densities.study import FIG2B_END
from opinion2d.studies.survival.nu_methods import all_fits, from_end_points
from opinion2d.studies.survival.run_types import BY_WINDING, Types, by_type, tail_time
from opinion2d.studies.survival.study import RATIO_SITES, TYPE2_FRACTION, Scaling

_POINTS = 200  # of a curve, on each of a linear and a logarithmic grid
_TREND = Fit(lambda c: c[1], np.log)


def _curve(data: Data) -> pd.DataFrame:
    times = np.sort(data.arrays["consensus_time"])
    first = max(times[0], 1 / data.side**2)
    grid = np.union1d(
        np.linspace(0, times[-1], _POINTS), np.geomspace(first, times[-1] + first, _POINTS)
    )
    grid = grid[grid < times[-1]]
    alive = 1 - np.searchsorted(times, grid, side="right") / len(times)
    return pd.DataFrame(
        {"side": data.side, "time": grid, "survival": alive}
        | {"survival_error": np.sqrt(alive * (1 - alive) / len(times))}
    )


def _tail_draws(data: Data) -> Draws:
    return data.over_runs(lambda runs: tail_time(data.arrays["consensus_time"][runs]))


def fig5(config: Config, large_sides: list[Data]) -> Tables:
    ensembles = large_sides
    sides, types = sides_of(ensembles), by_type(ensembles)[OURS]
    tails = stacked(ensembles, _tail_draws)
    found = Measurements(ensembles[-1].side, ensembles[0].r)
    found.fit("nu_tail", exponent, sides**2, tails, Window("N"))
    points = {"side": sides, "runs": [data.ensemble.runs for data in ensembles]}
    return {
        "survival": pd.concat(map(_curve, ensembles)),
        "tails": pd.DataFrame(points | columns(**types._asdict(), tail_time=tails)),
        "fits": found.table(),
    }


def _mixture(types: Types) -> Draws:
    return (1 - TYPE2_FRACTION) * types.tau_1 + TYPE2_FRACTION * types.tau_2


def _measure_types(
    found: Measurements, sites: Floats, types: Types, window: Window, variant: Variant
) -> None:
    found.fit("nu_1", exponent, sites, types.tau_1, window, variant)
    found.fit("nu_2", exponent, sites, types.tau_2, window, variant)
    found.fit("type2_fraction", average, sites, types.type2_fraction, window, variant)
    found.fit("type2_trend", _TREND, sites, types.type2_fraction, window, variant)
    found.fit("mixture", worst, sites, _mixture(types) / types.tau, window, variant)
    for size in RATIO_SITES:
        ratio = Window("N", (size, size)).apply(average, sites, types.tau_2 / types.tau_1)
        found.add(f"tau2_over_tau1_{size}", ratio, variant)


def _diagonal_stripes(data: Data) -> Draws:
    """Their share, and their plateau of rho over that of straight ones."""

    def statistic(runs: Ints) -> list[float]:
        stripes, rho = data.arrays["stripes"][runs], data.arrays["plateau_rho"][runs]
        plateaus = [
            mean_of(rho[(stripes == kind) & np.isfinite(rho)]) for kind in (DIAGONAL, STRAIGHT)
        ]
        return [(stripes == DIAGONAL).mean(), plateaus[0] / plateaus[1]]

    return data.over_runs(statistic)


def fig6(config: Config, all_sides: list[Data]) -> Tables:
    ensembles = all_sides
    sites = sides_of(ensembles) ** 2
    window = Window("N", np.square(config[Scaling].fit_sides).tolist(), is_open=False)
    inside = window.points(sites)
    found = Measurements(ensembles[inside[-1]].side, ensembles[0].r)

    types = by_type(ensembles)
    cut, wound = types[OURS], types[BY_WINDING]
    found.fit("nu", exponent, sites, cut.tau, window)
    ends = window.apply(from_end_points, sites, cut.tau)
    found.add("nu", ends, Variant("fit of end points"), window=window.label(sites))
    found.fit("nu", exponent, sites, cut.tau, Window("N"), Variant("all sizes"))
    found.fit("nu", exponent, sites, _mixture(cut), window, Variant("of 0.66 τ₁ + 0.34 τ₂"))
    for name in ("tau", "tau_1", "tau_2"):
        found.fit(f"{name}_prefactor", prefactor, sites, getattr(cut, name), window)

    for variant, sorted_runs in types.items():
        _measure_types(found, sites, sorted_runs, window, variant)

    diagonal, rho_ratio = stacked(ensembles, _diagonal_stripes)
    largest = f"N = {sites[-1]:g}"
    found.add("diagonal_fraction", diagonal[:, -1], window=largest)
    found.fit("diagonal_fraction", average, sites, diagonal, window, Variant("mean over sizes"))
    found.add("diagonal_rho_ratio", rho_ratio[:, -1], window=largest)
    as_early = ensembles[-1].arrays["consensus_time"] <= FIG2B_END
    found.add("consensus_as_early", ensembles[-1].mean(as_early), window=largest)

    by_winding = {"stripe_fraction": wound.type2_fraction, "diagonal_fraction": diagonal}
    by_winding |= {"tau_no_stripes": wound.tau_1, "tau_stripes": wound.tau_2}
    runs = [data.ensemble.runs for data in ensembles]
    times = {"side": sides_of(ensembles)} | columns(
        **cut._asdict(), mixture=_mixture(cut), **by_winding
    )
    return {
        "times": pd.DataFrame(times | {"runs": runs}),
        "methods": all_fits(sites, cut.tau),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
