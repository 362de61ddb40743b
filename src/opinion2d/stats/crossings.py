"""Where a sampled curve passes through a level."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.stats.resampling import Draws, error

_POINTS, _FEWER_POINTS = 6, 4  # of the polynomials that give the crossing, and its check
_HALVINGS = 40


def _root(u: Floats, excess: Draws, before: Ints, points: int) -> Draws:
    """Of each draw's polynomial through the points about its rise."""
    first = np.clip(before + 1 - points // 2, 0, len(u) - points)
    near = first[:, np.newaxis] + np.arange(points)
    step = u[before + 1] - u[before]
    places = (u[near] - u[before, np.newaxis]) / step[:, np.newaxis]
    heights = np.take_along_axis(excess, near, axis=1)[..., np.newaxis]
    terms = np.linalg.solve(places[..., np.newaxis] ** np.arange(points), heights)[..., 0]
    part = np.where(np.isfinite(terms).all(axis=1), 0.5, np.nan)
    for halving in range(2, _HALVINGS):
        part -= np.sign(np.polynomial.polynomial.polyval(part, terms.T, False)) / 2**halving
    return np.asarray(u[before] + part * step)


def first_crossing(x: Floats, y: Draws, level: Floats | float) -> Draws:
    """Where y first rises through `level`, interpolated in ln x. NaN if it never does.

    The draws are spread so that their error also holds that of the interpolation.
    """
    excess = y - np.reshape(level, (-1, 1))
    rises = (excess[:, :-1] < 0) & (excess[:, 1:] >= 0)
    if not rises.size:
        return np.full(len(y), np.nan)
    fine, coarse = (
        np.exp(_root(np.log(x), excess, rises.argmax(axis=1), points))
        for points in (min(_POINTS, len(x)), max(2, min(_FEWER_POINTS, len(x) - 2)))
    )
    fine[~rises.any(axis=1)] = np.nan
    widening = np.hypot(1, (fine[0] - coarse[0]) / error(fine))
    return np.append(fine[0], fine[0] + (fine[1:] - fine[0]) * widening)
