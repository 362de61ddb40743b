"""The rate equations, linearised about the even split and about consensus."""

import numpy as np

from opinion2d.core.arrays import Floats


def growth_rate(r: Floats) -> Floats:
    """Return the rate at which an imbalance between the signs grows.

    It is the positive root of x^2 + (1/2 + pq) x = p q^2, in a form that loses no digits.
    """
    p, q = r / (1 + r), 1 / (1 + r)
    damping = 0.5 + p * q
    drive = p * q**2
    return np.asarray(2 * drive / (damping + np.sqrt(damping**2 + 4 * drive)))


def time_per_log(r: Floats) -> Floats:
    """Return tau / ln N on the complete graph.

    An imbalance grows from 1/sqrt(N) to 1, and then the dissent that is left decays to 1/N.
    """
    slower_decay = np.minimum(r, 1) / (1 + r)  # min(p, q)
    return np.asarray(1 / (2 * growth_rate(r)) + 1 / slower_decay)
