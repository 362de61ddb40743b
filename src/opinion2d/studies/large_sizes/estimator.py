"""From narrow strips to the breaking time of the whole lattice."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Fit
from opinion2d.stats.resampling import Data, Draws, sides_of, stacked

IN_INVERSE_SIDE = Fit(lambda c: c[0], np.reciprocal)  # gives the limit
IN_ROOT = Fit(lambda c: c[1], np.sqrt, weighted=True)  # gives a of a sqrt(L) - b
ROOT_OFFSET = replace(IN_ROOT, read=lambda c: -c[0])  # and b


def gap_diffusion(data: Data, first: int = 0) -> Draws:
    """d = L D_L. The gap's variance grows as 4 D_L t; two lags remove its constant noise."""
    growth = np.diff(data.series("squared_shift")) / np.diff(data.times)
    return np.asarray(growth[:, first] * data.side / 4)


class Diffusion(NamedTuple):
    """d(L) = limit + correction/L, fitted to all sizes at once."""

    limit: Draws
    correction: Draws

    @classmethod
    def fit(cls, ensembles: list[Data], first: int = 0) -> "Diffusion":
        each = stacked(ensembles, partial(gap_diffusion, first=first))
        return cls(*IN_INVERSE_SIDE.coefficients(sides_of(ensembles), each))

    def at(self, sides: Floats) -> Draws:
        return self.limit[:, np.newaxis] + self.correction[:, np.newaxis] / sides


class Estimate(NamedTuple):
    """Draws of shape (draws, ensembles)."""

    tau_b: Draws
    gap: Draws
    effective_gap: Draws  # at which freely diffusing interfaces would break as soon
    tau_b_unadjusted: Draws  # from the gap itself
    gap_variance: Draws


def _contact(data: Data) -> Draws:
    times, gaps = data.arrays["breaking_time"], data.arrays["breaking_gap"]
    return data.over_runs(lambda runs: [times[runs].mean(), gaps[runs].mean(), gaps[runs].var()])


def estimate(ensembles: list[Data], diffusion: Diffusion) -> Estimate:
    """Optional stopping, once on the strip to find the effective gap, and once on the lattice."""
    sides, widths = (
        sides_of(ensembles),
        np.array([data.ensemble.process.lattice.columns for data in ensembles]),
    )
    time, gap, variance = stacked(ensembles, _contact)
    rate = 4 * diffusion.at(sides) / sides
    effective = widths / 2 - np.sqrt(rate * time - variance)
    adjusted, plain = (((sides / 2 - end) ** 2 + variance) / rate for end in (effective, gap))
    return Estimate(adjusted, gap, effective, plain, variance)


def root_law(sides: Floats, gap: Draws) -> tuple[Draws, Draws]:
    """a and b of a sqrt(L) - b, each of shape (draws, 1)."""
    return IN_ROOT(sides, gap)[:, np.newaxis], ROOT_OFFSET(sides, gap)[:, np.newaxis]
