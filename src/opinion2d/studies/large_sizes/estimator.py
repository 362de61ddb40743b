"""Estimates the breaking time of a whole lattice from that of a narrow strip.

Far from contact, the width of a stripe diffuses freely. By the optional stopping theorem, the mean
breaking time on a torus of w columns is then T(w) = ((w/2 - g)² + s²) / (4 D_L). Here s² is the
variance of the gap at breaking, and g the effective gap. Neither depends on w, so a narrow strip
gives g, and tau_b = T(L).
"""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit
from opinion2d.stats.resampling import Data, Replicates, sides_of, stacked

IN_INVERSE_SIDE = Fit(lambda c: c[0], np.reciprocal)  # gives the limit as L grows
IN_ROOT = Fit(lambda c: c[1], np.sqrt, weighted=True)  # gives a of a sqrt(L) - b
ROOT_OFFSET = replace(IN_ROOT, read=lambda c: -c[0])  # and b


def gap_diffusion(data: Data, first: int = 0) -> Replicates:
    """Return d = L D_L from the gap's mean square shift, which grows as 4 D_L t.

    The difference between two lags, `first` and the next, removes a constant noise.
    """
    growth = np.diff(data.series("squared_shift")) / np.diff(data.times)
    return np.asarray(growth[:, first] * data.side / 4)


class Diffusion(NamedTuple):
    """The law d(L) = limit + correction/L, fitted to all sizes at once."""

    limit: Replicates
    correction: Replicates

    @classmethod
    def fit(cls, ensembles: list[Data], first: int = 0) -> "Diffusion":
        each = stacked(ensembles, partial(gap_diffusion, first=first))
        return cls(*IN_INVERSE_SIDE.coefficients(sides_of(ensembles), each))

    @classmethod
    def constant(cls, d: Replicates) -> "Diffusion":
        """Return the law with the same d at every size."""
        return cls(limit=d, correction=0 * d)

    def at(self, sides: Floats) -> Replicates:
        """Return d at these sides, shape (replicates, sides)."""
        return self.limit[:, np.newaxis] + self.correction[:, np.newaxis] / sides


class Estimate(NamedTuple):
    """What the strips give, each of shape (replicates, ensembles)."""

    tau_b: Replicates
    gap: Replicates
    effective_gap: Replicates  # at which freely diffusing interfaces would break as soon
    tau_b_unadjusted: Replicates  # from the gap itself
    gap_variance: Replicates


def _contact(data: Data) -> Replicates:
    """Return the mean breaking time, and the mean and variance of the gap at breaking."""
    times, gaps = data.arrays["breaking_time"], data.arrays["breaking_gap"]
    return data.over_runs(lambda runs: [times[runs].mean(), gaps[runs].mean(), gaps[runs].var()])


def estimate(ensembles: list[Data], diffusion: Diffusion) -> Estimate:
    """Solve T(w) for the effective gap on each strip, and return T(L) with its ingredients."""
    sides = sides_of(ensembles)
    widths = np.array([data.ensemble.process.lattice.columns for data in ensembles])
    time, gap, variance = stacked(ensembles, _contact)
    rate = 4 * diffusion.at(sides) / sides
    effective_gap = widths / 2 - np.sqrt(rate * time - variance)
    return Estimate(
        tau_b=((sides / 2 - effective_gap) ** 2 + variance) / rate,
        gap=gap,
        effective_gap=effective_gap,
        tau_b_unadjusted=((sides / 2 - gap) ** 2 + variance) / rate,
        gap_variance=variance,
    )


def root_law(sides: Floats, gap: Replicates) -> tuple[Replicates, Replicates]:
    """Fit gap = a sqrt(L) - b, and return a and b, each of shape (replicates, 1)."""
    return IN_ROOT(sides, gap)[:, np.newaxis], ROOT_OFFSET(sides, gap)[:, np.newaxis]
