"""From the study's shards to its tables."""

import numpy as np
import pandas as pd

from opinion2d.stats.fits import Fit, Statistic, Tables, average, exponent
from opinion2d.stats.measurements import Measurements, Variant
from opinion2d.stats.resampling import Data, Draws, columns, curves, sides_of, stacked
from opinion2d.stats.windows import Window
from opinion2d.studies.config import Config
from opinion2d.studies.diffusion.study import Interfaces

_HALF_SLOPE = Fit(lambda c: c[1] / 2)  # D_L, from sigma^2 = 2 D_L t + constant


def _steady_times(config: Config, data: Data) -> Window:
    return Window("t", [end * data.side**2 for end in config[Interfaces].steady_times])


def steady(config: Config, ensembles: list[Data], name: str, statistic: Statistic) -> Draws:
    """A statistic of each size's series over the steady times, shape (draws, sizes)."""

    def of(data: Data) -> Draws:
        return _steady_times(config, data).apply(statistic, data.times, data.series(name))

    return stacked(ensembles, of)


def diffusion_coefficients(config: Config, ensembles: list[Data]) -> Draws:
    return steady(config, ensembles, "variance", _HALF_SLOPE)


def diffusion_constant(config: Config, ensembles: list[Data]) -> Draws:
    """d of D_L = d/L, shape (draws, 1)."""
    sides, window = sides_of(ensembles), Window("L", config[Interfaces].fit_sides)
    scaled = diffusion_coefficients(config, ensembles) * sides
    return window.apply(average, sides, scaled)[:, np.newaxis]


def diffusion(config: Config, free_interfaces: list[Data]) -> Tables:
    ensembles = free_interfaces
    sides, window = sides_of(ensembles), Window("L", config[Interfaces].fit_sides)
    coefficients = diffusion_coefficients(config, ensembles)
    found = Measurements(int(sides[window.points(sides)[-1]]), ensembles[0].r)
    found.fit("diffusion_d", average, sides, coefficients * sides, window)
    found.fit("diffusion_exponent", exponent, sides, coefficients, window)
    for data in ensembles:
        curve, size = (data.times, data.series("variance")), Variant(f"L = {data.side}")
        here = found.at(data.side, batches=data.batches)
        here.fit("diffusion_coefficient", _HALF_SLOPE, *curve, _steady_times(config, data), size)
    return {
        "variances": curves(ensembles, "variance"),
        "coefficients": pd.DataFrame({"side": sides} | columns(diffusion=coefficients)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
