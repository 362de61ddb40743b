"""The diffusion of free interfaces, as tables and as a constant that other studies use."""

import numpy as np
import pandas as pd

from opinion2d.stats.fits import Fit, Statistic, Tables, average, exponent
from opinion2d.stats.measurements import Measurements, Variant
from opinion2d.stats.resampling import Data, Replicates, columns, curves, sides_of, stacked
from opinion2d.stats.windows import Window
from opinion2d.studies.config import Config
from opinion2d.studies.diffusion.study import Interfaces

_HALF_SLOPE = Fit(lambda c: c[1] / 2)  # D_L, from sigma^2 = 2 D_L t + constant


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
        "coefficients": pd.DataFrame({"side": sides} | columns(diffusion=coefficients)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
