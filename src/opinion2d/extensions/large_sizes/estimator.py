"""Estimates the breaking time of a whole lattice from that of a narrow strip.

The effective gap of theory/stopping.py does not depend on the number of columns. So a narrow strip
gives it, and the breaking time of the square lattice follows.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.extensions.theory.stopping import AtBreaking, breaking_time
from opinion2d.stats.fits import Fit
from opinion2d.stats.resampling import Data, Replicates, sides_of

IN_INVERSE_SIDE = Fit(lambda c: c[0], np.reciprocal)  # gives the limit as L grows
IN_ROOT = Fit(lambda c: c[1], np.sqrt, weighted=True)  # gives a of a sqrt(L) - b
ROOT_OFFSET = replace(IN_ROOT, read=lambda c: -c[0])  # and b


class InverseLaw(NamedTuple):
    """The law limit + correction/L."""

    limit: Replicates
    correction: Replicates

    @classmethod
    def fit(cls, sides: Floats, values: Replicates) -> "InverseLaw":
        """Fit the law to all sides at once."""
        return cls(*IN_INVERSE_SIDE.coefficients(sides, values))

    def at(self, sides: Floats) -> Replicates:
        """Return the law's values at these sides, shape (replicates, sides)."""
        return self.limit[:, np.newaxis] + self.correction[:, np.newaxis] / sides


class Estimate(NamedTuple):
    """What the strips give, each of shape (replicates, ensembles)."""

    tau_b: Replicates
    gap: Replicates
    effective_gap: Replicates  # at which freely diffusing interfaces would break as soon
    tau_b_unadjusted: Replicates  # from the gap itself
    gap_variance: Replicates


def estimate(ensembles: list[Data], diffusion: InverseLaw) -> Estimate:
    """Return tau_b and its ingredients, from runs to breaking on strips."""
    sides = sides_of(ensembles)
    d = diffusion.at(sides)
    broken = AtBreaking.measure(ensembles, d)
    return Estimate(
        tau_b=breaking_time(sides, broken.effective_gap, broken.gap_variance, d),
        gap=broken.gap,
        effective_gap=broken.effective_gap,
        tau_b_unadjusted=breaking_time(sides, broken.gap, broken.gap_variance, d),
        gap_variance=broken.gap_variance,
    )


def root_law(sides: Floats, gap: Replicates) -> tuple[Replicates, Replicates]:
    """Fit gap = a sqrt(L) - b, and return a and b, each of shape (replicates, 1)."""
    return IN_ROOT(sides, gap)[:, np.newaxis], ROOT_OFFSET(sides, gap)[:, np.newaxis]
