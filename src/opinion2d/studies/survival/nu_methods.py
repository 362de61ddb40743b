"""Every way in which nu might have been fitted."""

from itertools import combinations

import pandas as pd

from opinion2d.core.arrays import Floats
from opinion2d.stats.fits import Statistic, exponent
from opinion2d.stats.resampling import Draws, columns


def from_end_points(sites: Floats, tau: Draws) -> Draws:
    return exponent(sites[[0, -1]], tau[:, [0, -1]])


_METHODS: dict[str, Statistic] = {
    "logarithms": exponent,
    **exponent.other_methods(),
    "end points": from_end_points,
}


def all_fits(sites: Floats, tau: Draws) -> pd.DataFrame:
    """Each method on each range of three or more sizes, or on the only two."""
    return pd.DataFrame(
        {"from_sites": sites[first], "to_sites": sites[last], "method": name}
        | columns(nu=method(sites[first : last + 1], tau[:, first : last + 1]))
        for first, last in combinations(range(len(sites)), 2)
        if last - first >= min(2, len(sites) - 1)
        for name, method in _METHODS.items()
    )
