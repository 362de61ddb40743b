"""Simulated data with bootstrap errors (Efron, Ann. Statist. 7, 1, 1979).

The bootstrap resamples the runs with replacement, and computes a quantity again from each
resample. We carry every quantity as `Replicates`: an array whose row 0 is the estimate from the
runs themselves, and whose other rows are its bootstrap replicates. Arithmetic on such arrays
propagates errors, correlations included. In shapes, "replicates" counts row 0 too.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from opinion2d.core.arrays import Arrays, Floats, Ints
from opinion2d.shards.ensembles import Ensemble

Replicates: TypeAlias = Floats

_MOST_UNDEFINED = 0.05  # share of resamples in which a quantity may fail to exist


def error(replicates: Replicates) -> Floats:
    """Return the standard error, or NaN where too many replicates are undefined."""
    resampled = np.ma.masked_invalid(replicates[1:])
    spread = np.ma.filled(resampled.std(axis=0, ddof=1), np.nan)
    undefined = np.ma.getmaskarray(resampled).mean(axis=0) > _MOST_UNDEFINED
    return np.where(undefined, np.nan, spread)


def columns(**quantities: Replicates) -> dict[str, Any]:
    """Return the table columns `name` and `name_error` for each quantity."""
    table = {}
    for name, replicates in quantities.items():
        # The index [()] turns an array without dimensions into a number.
        table[name] = np.asarray(replicates[0])[()]
        table[f"{name}_error"] = np.asarray(error(replicates))[()]
    return table


def mean_of(values: NDArray[Any]) -> float:
    """Return the mean, or NaN if there are no values."""
    return float(values.mean()) if len(values) else np.nan


@dataclass(frozen=True)
class Data:
    """The finished runs of one ensemble, and the bootstrap over them.

    The resamples come from the ensemble's seed, so they are the same for every quantity and
    figure. Two quantities of one ensemble therefore keep their correlation.
    """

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
        """The times at which a time series was measured."""
        return np.asarray(self.arrays["time"][0])

    @property
    def batches(self) -> int:
        """The number of independent batches of runs in a time series."""
        return len(self.arrays["batch_runs"])

    def _resample(self, count: int, statistic: Callable[[Ints], ArrayLike]) -> Replicates:
        """Bootstrap a statistic of `count` runs or batches, which is called with their indices."""
        rng = self.ensemble.stream("bootstrap")
        replicates = [statistic(np.arange(count))]
        replicates += [statistic(rng.integers(count, size=count)) for _ in range(self.resamples)]
        values = np.array(replicates, float)
        # The plain bootstrap gives (count - 1)/count of the variance, which matters for batches.
        widening = np.sqrt(count / (count - 1)) if count > 1 else np.nan
        values[1:] = values[0] + (values[1:] - values[0]) * widening
        return values

    def over_runs(self, statistic: Callable[[Ints], ArrayLike]) -> Replicates:
        """Bootstrap a statistic, which is called with the indices of the runs to use."""
        return self._resample(self.ensemble.runs, statistic)

    def mean(self, values: NDArray[Any]) -> Replicates:
        """Bootstrap the mean of `values`, which has one number for each run."""
        return self.over_runs(lambda runs: values[runs].mean())

    def series(self, name: str) -> Replicates:
        """Bootstrap an average against time, shape (replicates, times).

        The runs within a batch may be correlated, so whole batches are resampled.
        """
        means, weights = self.arrays[name], self.arrays["batch_runs"]
        return self._resample(
            len(means), lambda picked: np.average(means[picked], axis=0, weights=weights[picked])
        )


def sides_of(ensembles: list[Data]) -> Floats:
    """Return the side L of each ensemble's lattice."""
    return np.array([data.side for data in ensembles], float)


def stacked(ensembles: list[Data], replicates_of: Callable[[Data], Replicates]) -> Replicates:
    """Compute a quantity for each ensemble, shape (replicates, ensembles).

    If `replicates_of` gives several quantities at once, the shape is (quantities, replicates,
    ensembles), so that the result can be unpacked.
    """
    replicates = np.stack([replicates_of(data) for data in ensembles], axis=-1)
    return replicates.swapaxes(0, 1) if replicates.ndim == 3 else replicates


def curves(ensembles: list[Data], name: str) -> pd.DataFrame:
    """Return a table of the time series `name`, with a row for each side and time."""
    parts = []
    for data in ensembles:
        measured = columns(**{name: data.series(name)})
        parts.append(pd.DataFrame({"side": data.side, "time": data.times} | measured))
    return pd.concat(parts)


def means(ensembles: list[Data], name: str) -> Replicates:
    """Bootstrap the mean of the array `name` of each ensemble, shape (replicates, ensembles)."""
    return stacked(ensembles, lambda data: data.mean(data.arrays[name]))


def histogram(values: Floats, edges: Floats, name: str) -> dict[str, Floats]:
    """Return table columns for the probability density of some values, with Poisson errors.

    The bins are of equal width. The column `name` holds their centres.
    """
    counts, _ = np.histogram(values, edges)
    scale = len(values) * (edges[1] - edges[0])
    centres = (edges[1:] + edges[:-1]) / 2
    return {name: centres, "density": counts / scale, "density_error": np.sqrt(counts) / scale}
