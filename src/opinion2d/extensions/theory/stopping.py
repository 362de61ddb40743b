"""The breaking time of stripes, from how fast their width diffuses and the gap at which they break.

Far from contact, the width of a stripe diffuses freely, with a variance 4 d t/L. By the optional
stopping theorem, two equal stripes on a torus of L rows and X columns then break after a mean time
T = ((X/2 - g)² + s²) L/(4d). Here s² is the variance of the gap at breaking, and g the effective
gap. Neither depends on X.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.stats.resampling import Data, Replicates, mean_of, sides_of, stacked


def gap_diffusion(data: Data) -> Replicates:
    """Return d = L D_L from runs of `Wandering`, whose mean square shift grows as 4 D_L t.

    The difference between the first two lags removes a constant noise.
    """
    growth = np.diff(data.series("squared_shift")) / np.diff(data.times)
    return np.asarray(growth[:, 0] * data.side / 4)


def breaking_time(
    sides: Floats, gap: Replicates, variance: Replicates, d: Replicates
) -> Replicates:
    """Return tau_b, which is T on a square lattice."""
    return ((sides / 2 - gap) ** 2 + variance) * sides / (4 * d)


class AtBreaking(NamedTuple):
    """What runs from two equal stripes show, each of shape (replicates, ensembles)."""

    time: Replicates
    gap: Replicates
    gap_variance: Replicates
    effective_gap: Replicates  # at which freely diffusing interfaces would break as soon

    @classmethod
    def measure(cls, ensembles: list[Data], d: Replicates) -> "AtBreaking":
        """Take the moments of the runs that broke, and solve T for the effective gap.

        Not all do: a stripe of confident voters can lose its last confident one, and freeze.
        """

        def of(data: Data) -> Replicates:
            times, gaps = data.arrays["breaking_time"], data.arrays["breaking_gap"]

            def statistic(runs: Ints) -> list[float]:
                broken = runs[np.isfinite(times[runs])]
                gap = mean_of(gaps[broken])
                return [mean_of(times[broken]), gap, mean_of((gaps[broken] - gap) ** 2)]

            return data.over_runs(statistic)

        time, gap, variance = stacked(ensembles, of)
        columns = np.array([data.ensemble.process.lattice.columns for data in ensembles])
        travelled = np.sqrt(4 * d * time / sides_of(ensembles) - variance)
        return cls(time, gap, variance, effective_gap=columns / 2 - travelled)
