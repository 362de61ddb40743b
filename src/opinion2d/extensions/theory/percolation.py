"""The chance that the clusters of critical percolation wind round a torus.

The formula is Pinson's (J. Stat. Phys. 75, 1167, 1994).
"""

import math
from itertools import product

import numpy as np

_COUPLING = 2 / 3  # of the Coulomb gas
_TERMS = np.arange(1, 40)
_MOST_LAPS = 6


def winding_chance(down: int, across: int, aspect: float) -> float:
    """Return the chance that clusters lap the torus just so often in its two directions."""
    # Dedekind's eta function, at i times the aspect.
    eta = math.exp(-math.pi * aspect / 12) * np.prod(1 - np.exp(-2 * math.pi * aspect * _TERMS))
    action = math.pi * _COUPLING * (down**2 / aspect + across**2 * aspect)
    weights = np.cos(2 * math.pi * _TERMS / 3) - np.cos(math.pi * _TERMS)
    total = 2 * weights @ np.exp(-action * _TERMS**2)
    return float(math.sqrt(_COUPLING / aspect) * total / eta**2)


def stripe_shares(aspect: float) -> dict[str, float]:
    """Return the chances of straight and of diagonal stripes, on a torus of this aspect."""
    slants = [(a, b) for a, b in product(range(1, _MOST_LAPS), repeat=2) if math.gcd(a, b) == 1]
    return {
        "straight": winding_chance(1, 0, aspect) + winding_chance(0, 1, aspect),
        "diagonal": 2 * sum(winding_chance(a, b, aspect) for a, b in slants),  # either way
    }
