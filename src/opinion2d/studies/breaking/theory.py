"""The paper's formulas for the lifetime of stripes. Nothing here is measured."""

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.studies.diffusion.study import CLAIMS
from opinion2d.studies.survival.study import TYPE2_FRACTION

D = CLAIMS["diffusion_d"].value
GAP_EXPONENT = 0.525


def rod_time(side: Floats, gap: Floats | float, d: Floats | float = D) -> Floats:
    """τ_b for interfaces that touch at a distance `gap`: approximation II, or I with no gap.

    NaN where the rods do not fit side by side.
    """
    free = side - 2 * gap
    return np.where(free > 0, free**2 * side / (16 * d), np.nan)


def approximation_iii(side: Floats) -> Floats:
    return rod_time(side, side**GAP_EXPONENT)


def consensus_time(side: Floats) -> Floats:
    return TYPE2_FRACTION * approximation_iii(side)


def rod_slope(side: Floats, gap: Floats, gap_exponent: Floats | float) -> Floats:
    """d ln τ_b / d ln L of `rod_time`, for a gap that is a power of L."""
    free = side - 2 * gap
    return np.where(free > 0, 3 + 4 * (1 - gap_exponent) * gap / free, np.nan)


def local_slope(side: Floats) -> Floats:
    """The paper's alpha(L0)."""
    return rod_slope(side, side**GAP_EXPONENT, GAP_EXPONENT)
