"""Means of trajectories, with errors that allow for the runs that shared random numbers."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import chdtri

from opinion2d.core.arrays import Floats

_FALSE_ALARM = 1e-3
_NOTABLE = 1.3  # of the true error over the plain one


def _errors(values: Floats, batch_runs: ArrayLike) -> tuple[Floats, Floats]:
    """Of the mean over the first axis: as for independent runs, and from the batches' scatter."""
    runs, sizes = len(values), np.asarray(batch_runs)
    if len(sizes) < 2:
        return (unknown := np.full(values.shape[1:], np.nan)), unknown
    deviations = values - values[0]  # so that a constant has no error from rounding
    deviations -= deviations.mean(axis=0)
    sums = np.add.reduceat(deviations, sizes.cumsum() - sizes)
    between = np.tensordot(1 / sizes, sums**2, 1) / (len(sizes) - 1)
    return np.sqrt(deviations.var(axis=0, ddof=1) / runs), np.sqrt(between / runs)


def means(
    values: Floats, batch_runs: ArrayLike, times: ArrayLike, names: list[str]
) -> pd.DataFrame:
    """A row a time. `values` has the shape (runs, times, names)."""
    # Sharing can only add to an error, so a smaller one from a few batches is a fluke.
    mean, error = values.mean(axis=0), np.maximum(*_errors(values, batch_runs))
    columns = {"time": np.asarray(times)}
    for n, name in enumerate(names):
        columns |= {name: mean[:, n], f"{name}_error": error[:, n]}
    return pd.DataFrame(columns)


def understatement(values: Floats, batch_runs: ArrayLike) -> Floats:
    """At each time, the true error over the plain one, or 1 where they do not clearly differ."""
    plain, true = _errors(values, batch_runs)
    ratio = np.divide(true, plain, out=np.ones_like(true), where=plain > 0)
    freedom = max(1, np.size(batch_runs) - 1)
    by_chance = np.sqrt(chdtri(freedom, _FALSE_ALARM / ratio.size) / freedom)
    return np.asarray(np.where(ratio > max(_NOTABLE, by_chance), ratio, 1).max(axis=1))
