"""The Airy distribution, which the largest reach of a free interface should follow."""

import math

import numpy as np

from opinion2d.core.arrays import Floats

# The Airy distribution is that of the area under a Brownian excursion, and of the reach of a
# closed random walk. Such a walk has W^2 = 1/12, and we measure the reach in units of W.
TO_WIDTHS = math.sqrt(12)
AIRY_MEAN = TO_WIDTHS * math.sqrt(math.pi / 8)
AIRY_SPREAD = TO_WIDTHS * math.sqrt(5 / 12 - math.pi / 8)


def airy_density(reach: Floats) -> Floats:
    """Return the probability density of d_max/W for a periodic Edwards-Wilkinson interface.

    It is a sum over the zeros of the Airy function (Majumdar and Comtet, Phys. Rev. Lett. 92,
    225501, 2004).
    """
    from scipy.special import ai_zeros, hyperu  # the Snakefile must not wait for SciPy

    x = reach[:, np.newaxis] / TO_WIDTHS
    b = -2 * ai_zeros(30)[0] ** 3 / 27
    terms = np.exp(-b / x**2) * b ** (2 / 3) * hyperu(-5 / 6, 4 / 3, b / x**2)
    return np.asarray(2 * math.sqrt(6) * (terms / x ** (10 / 3)).sum(axis=1) / TO_WIDTHS)
