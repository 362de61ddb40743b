"""Simulated data with bootstrap errors.

A quantity is carried as draws: an array whose first row is the estimate itself and whose other
rows are its value in each resample. Arithmetic on draws propagates errors, correlations included.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from opinion2d.core.arrays import Arrays, Floats, Ints
from opinion2d.shards.ensembles import Ensemble

Draws: TypeAlias = Floats

_MOST_UNDEFINED = 0.05  # share of resamples in which a quantity may fail to exist


def error(draws: Draws) -> Floats:
    """The standard error; NaN where the data are too few to give one."""
    resampled = np.ma.masked_invalid(draws[1:])
    spread = np.ma.filled(resampled.std(axis=0, ddof=1), np.nan)
    undefined = np.ma.getmaskarray(resampled).mean(axis=0) > _MOST_UNDEFINED
    return np.where(undefined, np.nan, spread)


def columns(**quantities: Draws) -> dict[str, Any]:
    """Table columns `name` and `name_error` for each quantity."""
    return {
        name + suffix: np.asarray(values)[()]
        for name, draws in quantities.items()
        for suffix, values in (("", draws[0]), ("_error", error(draws)))
    }


def mean_of(values: NDArray[Any]) -> float:
    return float(values.mean()) if len(values) else np.nan


@dataclass(frozen=True)
class Data:
    """The arrays of one ensemble. Its resamples are the same for every quantity and figure."""

    ensemble: Ensemble
    arrays: Arrays
    resamples: int

    @property
    def side(self) -> int:
        return self.ensemble.process.lattice.rows

    @property
    def r(self) -> float:
        return float(self.ensemble.model.r)

    @property
    def times(self) -> Floats:
        """Of a time series."""
        return np.asarray(self.arrays["time"][0])

    @property
    def batches(self) -> int:
        """Of a time series."""
        return len(self.arrays["batch_runs"])

    def _resample(self, count: int, statistic: Callable[[Ints], ArrayLike]) -> Draws:
        rng = self.ensemble.stream("bootstrap")
        draws = [statistic(np.arange(count))]
        draws += [statistic(rng.integers(count, size=count)) for _ in range(self.resamples)]
        values = np.array(draws, float)
        # The plain bootstrap gives (count - 1)/count of the variance, which matters for batches.
        widening = np.sqrt(count / (count - 1)) if count > 1 else np.nan
        values[1:] = values[0] + (values[1:] - values[0]) * widening
        return values

    def over_runs(self, statistic: Callable[[Ints], ArrayLike]) -> Draws:
        """Draws of a statistic, which is given the indices of the runs to use."""
        return self._resample(self.ensemble.runs, statistic)

    def mean(self, values: NDArray[Any]) -> Draws:
        """Draws of the mean of one number a run."""
        return self.over_runs(lambda runs: values[runs].mean())

    def series(self, name: str) -> Draws:
        """Draws of an average against time, from whole batches: shape (draws, times)."""
        means, weights = self.arrays[name], self.arrays["batch_runs"]
        return self._resample(
            len(means), lambda picked: np.average(means[picked], 0, weights[picked])
        )


def sides_of(ensembles: list[Data]) -> Floats:
    return np.array([data.side for data in ensembles], float)


def stacked(ensembles: list[Data], draws_of: Callable[[Data], Draws]) -> Draws:
    """Shape (draws, ensembles); or where each gives several quantities, that for each of them."""
    draws = np.stack([draws_of(data) for data in ensembles], axis=-1)
    return draws.swapaxes(0, 1) if draws.ndim == 3 else draws


def curves(ensembles: list[Data], name: str) -> pd.DataFrame:
    """A time series of each size."""
    return pd.concat(
        pd.DataFrame({"side": data.side, "time": data.times} | columns(**{name: data.series(name)}))
        for data in ensembles
    )


def means(ensembles: list[Data], name: str) -> Draws:
    """Draws of a per-run record's mean, shape (draws, ensembles)."""
    return stacked(ensembles, lambda data: data.mean(data.arrays[name]))
