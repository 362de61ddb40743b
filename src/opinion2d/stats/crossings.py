"""Finds where a sampled curve passes through a level."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.stats.resampling import Replicates, error

_POINTS, _FEWER_POINTS = 6, 4  # of the polynomials that give the crossing, and its check
_HALVINGS = 40


def _root(u: Floats, excess: Replicates, before: Ints, points: int) -> Replicates:
    """Return the u at which each replicate of `excess` is zero, just after the point `before`.

    A polynomial is laid through so many `points` about that place, and solved by bisection.
    """
    first = np.clip(before + 1 - points // 2, 0, len(u) - points)
    near = first[:, np.newaxis] + np.arange(points)
    step = u[before + 1] - u[before]
    places = (u[near] - u[before, np.newaxis]) / step[:, np.newaxis]  # the root is in 0 to 1
    heights = np.take_along_axis(excess, near, axis=1)[..., np.newaxis]
    vandermonde = places[..., np.newaxis] ** np.arange(points)
    coefficients = np.linalg.solve(vandermonde, heights)[..., 0]

    root = np.where(np.isfinite(coefficients).all(axis=1), 0.5, np.nan)
    for halving in range(2, _HALVINGS):
        height = np.polynomial.polynomial.polyval(root, coefficients.T, tensor=False)
        root -= np.sign(height) / 2**halving
    return np.asarray(u[before] + root * step)


def first_crossing(x: Floats, y: Replicates, level: Floats | float) -> Replicates:
    """Return the x at which y first rises through `level`, or NaN if it never does.

    y has the shape (replicates, points), and is interpolated in ln x. The replicates are spread so
    that their error includes that of the interpolation, taken as the change with a lower degree.
    """
    excess = y - np.reshape(level, (-1, 1))
    rises = (excess[:, :-1] < 0) & (excess[:, 1:] >= 0)
    if not rises.size:
        return np.full(len(y), np.nan)
    before = rises.argmax(axis=1)
    points = min(_POINTS, len(x))
    fewer_points = max(2, min(_FEWER_POINTS, len(x) - 2))
    fine = np.exp(_root(np.log(x), excess, before, points))
    coarse = np.exp(_root(np.log(x), excess, before, fewer_points))
    fine[~rises.any(axis=1)] = np.nan
    widening = np.hypot(1, (fine[0] - coarse[0]) / error(fine))
    return np.append(fine[0], fine[0] + (fine[1:] - fine[0]) * widening)
