"""Estimates the breaking time of a whole lattice from that of a narrow strip.

The effective gap of theory/stopping.py does not depend on the number of columns. So a narrow strip
gives it, and the breaking time of the square lattice follows.
"""

from dataclasses import replace

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.extensions.theory.stopping import AtBreaking, breaking_time
from opinion2d.stats.fits import Fit
from opinion2d.stats.resampling import Data, Replicates, sides_of

IN_INVERSE_SIDE = Fit(lambda c: c[0], np.reciprocal)  # gives the limit of limit + correction/L
IN_ROOT = Fit(lambda c: c[1], np.sqrt, weighted=True)  # gives a of a sqrt(L) - b
ROOT_OFFSET = replace(IN_ROOT, read=lambda c: -c[0])  # and b


def smoothed(law: Fit, sides: Floats, values: Replicates, at: Floats) -> Replicates:
    """Fit a law to the values, and return the law at the sides `at`, shape (replicates, at)."""
    curve = np.polynomial.polynomial.polyval(law.across(at), law.coefficients(sides, values))
    return np.asarray(np.exp(curve) if law.logarithmic else curve)


def estimate(strips: list[Data], d: Replicates) -> dict[str, Replicates]:
    """Return tau_b and its ingredients, each of shape (replicates, strips)."""
    sides, broken = sides_of(strips), AtBreaking.measure(strips, d)
    return {
        "tau_b": breaking_time(sides, broken.effective_gap, broken.gap_variance, d),
        "gap": broken.gap,
        "effective_gap": broken.effective_gap,
        "tau_b_unadjusted": breaking_time(sides, broken.gap, broken.gap_variance, d),
        "gap_variance": broken.gap_variance,
    }
