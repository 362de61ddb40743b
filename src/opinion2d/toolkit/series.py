"""Means over runs, with errors that allow for runs that are alike.

Runs are alike if they shared random numbers, or a random graph. Such runs form a batch, and
batches are independent, so the error comes from their scatter: the method of batch means.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import chdtri

from opinion2d.core.arrays import Floats

_FALSE_ALARM = 1e-3
_NOTABLE = 1.3  # of the true error over the plain one


def _errors(values: Floats, batch_runs: ArrayLike) -> tuple[Floats, Floats]:
    """Return two errors of the mean over axis 0: as if runs were independent, and from batches."""
    runs, sizes = len(values), np.asarray(batch_runs)
    if len(sizes) < 2:
        unknown = np.full(values.shape[1:], np.nan)
        return unknown, unknown
    deviations = values - values[0]  # so that a constant has no error from rounding
    deviations -= deviations.mean(axis=0)
    sums = np.add.reduceat(deviations, sizes.cumsum() - sizes)
    between = np.tensordot(1 / sizes, sums**2, 1) / (len(sizes) - 1)
    return np.sqrt(deviations.var(axis=0, ddof=1) / runs), np.sqrt(between / runs)


def error_of_mean(values: Floats, batch_runs: ArrayLike) -> Floats:
    """Return the standard error of the mean over axis 0, for batches of these sizes in a row."""
    # Batches can only add to an error, so a smaller one from a few of them is a fluke.
    return np.asarray(np.maximum(*_errors(values, batch_runs)))


def mean_and_error(values: ArrayLike, graphs: ArrayLike | None = None) -> tuple[float, float]:
    """Return the mean of the runs' values that are not NaN, and its standard error.

    `graphs` has the number of each run's graph, rising, if there are several.
    """
    numbers = np.asarray(values, float)
    is_known = ~np.isnan(numbers)
    if not is_known.any():
        return np.nan, np.nan
    several = graphs is not None and np.ptp(np.asarray(graphs)) > 0
    batches = np.asarray(graphs) if several else np.arange(len(numbers))
    sizes = np.unique(batches[is_known], return_counts=True)[1]
    return float(numbers[is_known].mean()), float(error_of_mean(numbers[is_known], sizes))


def means(
    values: Floats, batch_runs: ArrayLike, times: ArrayLike, names: list[str]
) -> pd.DataFrame:
    """Return means and errors, a row a time. `values` has the shape (runs, times, names)."""
    mean, error = values.mean(axis=0), error_of_mean(values, batch_runs)
    columns = {"time": np.asarray(times)}
    for n, name in enumerate(names):
        columns |= {name: mean[:, n], f"{name}_error": error[:, n]}
    return pd.DataFrame(columns)


def binder_cumulant(magnetization: Floats, batch_runs: ArrayLike) -> tuple[Floats, Floats]:
    """Return U = 1 - <m⁴>/(3<m²>²) at each time, and its error. m has the shape (runs, times).

    See Binder, Z. Phys. B 43, 119 (1981). U is 2/3 for an ordered system and 0 for a Gaussian m.
    The error is that of U's linear part in the two moments (the delta method).
    """
    squares = magnetization**2
    second, fourth = squares.mean(axis=0), (squares**2).mean(axis=0)
    second = np.where(second > 0, second, np.nan)
    linear_part = 2 * fourth * squares / (3 * second**3) - squares**2 / (3 * second**2)
    return 1 - fourth / (3 * second**2), error_of_mean(linear_part, batch_runs)


def understatement(values: Floats, batch_runs: ArrayLike) -> Floats:
    """Return the true error over the plain one at each time; 1 where they do not clearly differ."""
    plain, true = _errors(values, batch_runs)
    ratio = np.divide(true, plain, out=np.ones_like(true), where=plain > 0)
    freedom = max(1, np.size(batch_runs) - 1)
    by_chance = np.sqrt(chdtri(freedom, _FALSE_ALARM / ratio.size) / freedom)
    return np.asarray(np.where(ratio > max(_NOTABLE, by_chance), ratio, 1).max(axis=1))
