"""The tables of Fig. 4."""

import numpy as np
import pandas as pd

from opinion2d.paper.consensus_time.study import Ratios
from opinion2d.settings import traits
from opinion2d.settings.config import Config
from opinion2d.stats.endings import finished, left_out
from opinion2d.stats.fits import Tables, exponent
from opinion2d.stats.measurements import MAIN_DEFINITION, Measurements, Variant
from opinion2d.stats.resampling import Data, columns, means, sides_of
from opinion2d.stats.windows import Window


def fig4(config: Config, by_side_and_ratio: list[Data]) -> Tables:
    """Return tau for each side and r, and test tau = ln(N)/r at small r and r^2 at large r."""
    sides = np.array(config[Ratios].sides)
    ratios = np.array([float(r) for r in config[Ratios].r])
    times = means(finished(by_side_and_ratio), "consensus_time")
    tau = times.reshape(len(times), len(sides), len(ratios))

    found = Measurements(sides[-1], ratios[-1])
    for n, side in enumerate(sides):
        variant = MAIN_DEFINITION if side == sides[-1] else Variant(f"N = {side**2}", "size")
        small = tau[:, n, 0] * ratios[0] / np.log(side**2)
        found.at(r=ratios[0]).add("small_r_law", small, variant, window=f"r = {ratios[0]:g}")
        large = Window("r", config[Ratios].fit_r)
        found.fit("large_r_exponent", exponent, ratios, tau[:, n], large, variant)
    if traits.is_papers(config.simulated()):
        # The mean of the longest of N exponential waits, each at the rate p.
        slowest_wait = (np.log(sides[-1] ** 2) + np.euler_gamma) * (1 + ratios[0]) / ratios[0]
        over_wait = tau[:, -1, 0] / slowest_wait
        found.at(r=ratios[0]).add("small_r_law", over_wait, Variant("τ p/(ln N + γ)"))
    found.fit("nu_large_r", exponent, sides**2.0, tau[:, :, -1], Window("N"))

    points = {"side": sides_of(by_side_and_ratio), "r": [data.r for data in by_side_and_ratio]}
    return {
        "times": pd.DataFrame(points | columns(tau=times) | left_out(by_side_and_ratio)),
        "exponents": found.local_exponents(),
        "fits": found.table(),
    }
