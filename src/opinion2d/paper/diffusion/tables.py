"""The diffusion of free interfaces, as tables and as a constant that other studies use."""

from dataclasses import replace

import numpy as np
import pandas as pd

from opinion2d.core.arrays import Flags, Floats
from opinion2d.paper.diffusion.study import Interfaces
from opinion2d.settings.config import Config
from opinion2d.stats.fits import Fit, Statistic, Tables, average, exponent
from opinion2d.stats.measurements import Measurements, Variant
from opinion2d.stats.resampling import Data, Replicates, columns, curves, error, sides_of, stacked
from opinion2d.stats.windows import Window

_HALF_SLOPE = Fit(lambda c: c[1] / 2)  # D_L, from sigma^2 = 2 D_L t + constant
_MOST_STRAYED = 1e-3  # the share of sites between the interfaces that may lose their sign
_MOST_RISE = 0.03  # of the width during the steady times
_SIGMAS = 4  # so that chance gives no notice, at any of the sides


def _has_strayed(data: Data) -> Flags:
    """Return, for each time, whether too many interfaces have come too near each other by then."""
    return np.asarray(np.logical_or.accumulate(data.arrays["strayed"].mean(axis=0) > _MOST_STRAYED))


def while_free(ensembles: list[Data]) -> list[Data]:
    """Return the same series, with NaN from the time at which interfaces have strayed."""
    kept = []
    for data in ensembles:
        names = ("variance", "width", "mean_reach", "larger_reach")
        series = {name: np.where(_has_strayed(data), np.nan, data.arrays[name]) for name in names}
        kept.append(replace(data, arrays=data.arrays | series))
    return kept


def _rise(times: Floats, widths: Replicates) -> Replicates:
    return widths[:, -1] / widths[:, 0] - 1 if len(times) else np.full(len(widths), np.nan)


def doubts(config: Config, ensembles: list[Data]) -> dict[str, float]:
    """Return the columns `strayed` and `rising`, of the worst side. Both are 0 if all is well.

    The second is the share by which the width grows during the steady times, if that is
    more than slight, and more than chance.
    """
    strayed = [data.arrays["strayed"].mean(axis=0)[_has_strayed(data)] for data in ensembles]
    rises = steady(config, while_free(ensembles), "width", _rise)
    is_rising = rises[0] > np.maximum(_MOST_RISE, _SIGMAS * error(rises))
    return {
        "strayed": np.concatenate(strayed).max(initial=0),
        "rising": rises[0, is_rising].max(initial=0),
    }


def _steady_times(config: Config, data: Data) -> Window:
    return Window("t", [end * data.side**2 for end in config[Interfaces].steady_times])


def steady(config: Config, ensembles: list[Data], name: str, statistic: Statistic) -> Replicates:
    """Return a statistic of each size's series over the steady times, (replicates, sizes)."""

    def of(data: Data) -> Replicates:
        return _steady_times(config, data).apply(statistic, data.times, data.series(name))

    return stacked(ensembles, of)


def diffusion_coefficients(config: Config, ensembles: list[Data]) -> Replicates:
    """Return D_L of each size in sites² per unit of time, shape (replicates, sizes)."""
    return steady(config, ensembles, "variance", _HALF_SLOPE)


def diffusion_constant(config: Config, ensembles: list[Data]) -> Replicates:
    """Return d of D_L = d/L, shape (replicates, 1)."""
    sides = sides_of(ensembles)
    window = Window("L", config[Interfaces].fit_sides)
    scaled = diffusion_coefficients(config, ensembles) * sides
    return window.apply(average, sides, scaled)[:, np.newaxis]


def diffusion(config: Config, free_interfaces: list[Data]) -> Tables:
    """Return the variance of an interface's position against time, and D_L against L."""
    sides = sides_of(free_interfaces)
    doubtful = doubts(config, free_interfaces)
    free_interfaces = while_free(free_interfaces)
    window = Window("L", config[Interfaces].fit_sides)
    coefficients = diffusion_coefficients(config, free_interfaces)
    found = Measurements(int(sides[window.points(sides)[-1]]), free_interfaces[0].r)
    found.fit("diffusion_d", average, sides, coefficients * sides, window)
    found.fit("diffusion_exponent", exponent, sides, coefficients, window)
    for data in free_interfaces:
        variance = data.series("variance")
        times = _steady_times(config, data)
        size = Variant(f"L = {data.side}")
        here = found.at(data.side, batches=data.batches)
        here.fit("diffusion_coefficient", _HALF_SLOPE, data.times, variance, times, size)
    return {
        "variances": curves(free_interfaces, "variance"),
        "coefficients": pd.DataFrame({"side": sides} | columns(diffusion=coefficients) | doubtful),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
