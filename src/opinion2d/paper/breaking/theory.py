"""The paper's formulas for the lifetime of stripes. Nothing here is measured.

An interface of length L diffuses with D_L = d/L. The width of a stripe thus diffuses with 2 D_L,
from L/2 until it leaves the interval from `gap` to L - `gap`.
"""

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.paper.diffusion.study import CLAIMS
from opinion2d.paper.survival.study import TYPE2_FRACTION

D = CLAIMS["diffusion_d"].value
GAP_EXPONENT = 0.525


def rod_time(side: Floats, gap: Floats | float, d: Floats | float = D) -> Floats:
    """Return the mean time to leave that interval: approximation II, or I with no gap.

    It is NaN where two rods as long as the gap do not fit side by side.
    """
    free = side - 2 * gap
    return np.where(free > 0, free**2 * side / (16 * d), np.nan)


def approximation_iii(side: Floats) -> Floats:
    """Return the breaking time with the paper's fit for the gap, L^0.525."""
    return rod_time(side, side**GAP_EXPONENT)


def consensus_time(side: Floats) -> Floats:
    """Return the paper's formula for tau, which counts only the runs with stripes."""
    return TYPE2_FRACTION * approximation_iii(side)


def rod_slope(side: Floats, gap: Floats, gap_exponent: Floats | float) -> Floats:
    """Return d ln tau_b / d ln L of `rod_time`, for a gap that is a power of L."""
    free = side - 2 * gap
    return np.where(free > 0, 3 + 4 * (1 - gap_exponent) * gap / free, np.nan)


def local_slope(side: Floats) -> Floats:
    """Return the paper's alpha(L0), the local slope of approximation III."""
    return rod_slope(side, side**GAP_EXPONENT, GAP_EXPONENT)
