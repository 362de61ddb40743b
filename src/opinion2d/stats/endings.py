"""Runs that do not reach consensus, and what becomes of the means of their ensembles.

A frozen run has no consensus time, so a mean is over the other runs. The time of a run that was
cut at a limit is unknown, so its ensemble has no mean. Tables give the share of both kinds of run.
"""

from dataclasses import replace

import numpy as np

from opinion2d.core.arrays import Flags, Floats
from opinion2d.shards.runs import OUTCOMES
from opinion2d.stats.resampling import Data


def _is_cut(data: Data) -> Flags:
    return np.asarray(data.arrays["outcome"] == OUTCOMES.index("time limit"))


def _has_times(data: Data) -> Flags:
    """Return which runs reached consensus and, if they began as stripes, broke one before."""
    names = {"consensus_time", "breaking_time"} & data.arrays.keys()
    return np.asarray(np.isfinite([data.arrays[name] for name in names]).all(axis=0))


def _finished_runs(data: Data) -> Data:
    kept = _has_times(data)
    if kept.all() or not kept.any():  # with no run to keep, the times are all NaN already
        return data
    arrays = {name: values[kept] for name, values in data.arrays.items()}
    if _is_cut(data).any():  # the finished runs are the short ones, and their mean would be too low
        for name in arrays.keys() - {"stripes", "outcome"}:
            arrays[name] = np.full(arrays[name].shape, np.nan)
    return Data(replace(data.ensemble, runs=int(kept.sum())), arrays, data.resamples)


def finished(ensembles: list[Data]) -> list[Data]:
    """Return the runs to average over. Their values are all NaN where some run was cut."""
    return [_finished_runs(data) for data in ensembles]


def left_out(*groups: list[Data]) -> dict[str, Floats]:
    """Return the columns `frozen` and `cut`: the shares of runs that `finished` leaves out.

    Given several groups of ensembles at the same points, return the largest share at each point.
    """
    frozen = [[np.mean(~_has_times(data) & ~_is_cut(data)) for data in group] for group in groups]
    cut = [[np.mean(_is_cut(data)) for data in group] for group in groups]
    return {"frozen": np.max(frozen, axis=0), "cut": np.max(cut, axis=0)}
