"""The rate equations, linearised about the even split and about consensus."""

import numpy as np

from opinion2d.core.arrays import Floats


def growth_rate(r: Floats) -> Floats:
    """Of an imbalance between the signs: the positive root of x^2 + (1/2 + pq) x = p q^2."""
    p, q = r / (1 + r), 1 / (1 + r)
    damping, drive = 0.5 + p * q, p * q**2
    return np.asarray(2 * drive / (damping + np.sqrt(damping**2 + 4 * drive)))


def time_per_log(r: Floats) -> Floats:
    """tau/ln N. An imbalance grows from 1/sqrt(N) to 1, and then the dissent decays to 1/N."""
    slower_decay = np.minimum(r, 1) / (1 + r)
    return np.asarray(1 / (2 * growth_rate(r)) + 1 / slower_decay)
