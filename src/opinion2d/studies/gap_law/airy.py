"""The Airy distribution, which the largest reach of a free interface should follow."""

import math

import numpy as np
from scipy.special import ai_zeros, hyperu

from opinion2d.core.arrays import Floats
from opinion2d.studies.gap_law.study import TO_WIDTHS


def airy_density(reach: Floats) -> Floats:
    """Return the probability density of d_max/W for a periodic Edwards-Wilkinson interface.

    It is a sum over the zeros of the Airy function (Majumdar and Comtet, Phys. Rev. Lett. 92,
    225501, 2004).
    """
    x = reach[:, np.newaxis] / TO_WIDTHS
    b = -2 * ai_zeros(30)[0] ** 3 / 27
    terms = np.exp(-b / x**2) * b ** (2 / 3) * hyperu(-5 / 6, 4 / 3, b / x**2)
    return np.asarray(2 * math.sqrt(6) * (terms / x ** (10 / 3)).sum(axis=1) / TO_WIDTHS)
