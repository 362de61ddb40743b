"""The Airy law for the largest reach of a free interface."""

import math

import numpy as np
from scipy.special import ai_zeros, hyperu

from opinion2d.core.arrays import Floats

# The Airy law is that of the area under a Brownian excursion. A bridge has W^2 = 1/12.
_TO_WIDTHS = math.sqrt(12)
AIRY_MEAN = _TO_WIDTHS * math.sqrt(math.pi / 8)
AIRY_SPREAD = _TO_WIDTHS * math.sqrt(5 / 12 - math.pi / 8)


def airy_density(reach: Floats) -> Floats:
    """Of d_max/W for a periodic Edwards-Wilkinson interface (Majumdar and Comtet, 2004)."""
    x, b = reach[:, np.newaxis] / _TO_WIDTHS, -2 * ai_zeros(30)[0] ** 3 / 27
    terms = np.exp(-b / x**2) * b ** (2 / 3) * hyperu(-5 / 6, 4 / 3, b / x**2)
    return np.asarray(2 * math.sqrt(6) * (terms / x ** (10 / 3)).sum(axis=1) / _TO_WIDTHS)
