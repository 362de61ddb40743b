"""Tells the quick runs, of type 1, from the slow ones, of type 2.

The slow runs make the exponential tail of S(t), so the runs are cut at the time t* where that tail
begins. As a check, they are also sorted by whether they had stripes.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Flags, Floats
from opinion2d.stats.measurements import OURS, Variant
from opinion2d.stats.resampling import Data, Replicates, mean_of, stacked

_LEAST_DROP = 0.1  # of S(t), for there to be two types
_CHOICE = "type of a run"
BY_WINDING = Variant("types by winding", _CHOICE)
_HAZARD_FACTORS = {  # the hazard is the rate at which the runs that are still going end
    OURS: 2.0,
    Variant("t* at 1.5 × the tail's rate", _CHOICE): 1.5,
    Variant("t* at 3 × the tail's rate", _CHOICE): 3.0,
}


def tail_time(times: Floats) -> float:
    """Return the time constant of the tail of S(t): the mean excess of runs above the mean."""
    return mean_of(times[times > times.mean()] - times.mean())


def tail_starts(times: Floats, hazard_factors: list[float]) -> Floats:
    """Return the t* at which the rate of ending falls to each factor times that of the tail.

    At a factor of 2, a run that ends at t* is as likely to be of one type as of the other. The
    place is the maximum of -ln S(t) - factor * t / tail, which needs no smoothing. It is NaN where
    S(t) has no early drop to speak of, as on the smallest lattices.
    """
    ordered = np.sort(times)[:-1]
    if not len(ordered) or np.isnan(times).any():
        return np.full(len(hazard_factors), np.nan)
    cumulative_hazard = -np.log1p(-np.arange(1, len(times)) / len(times))
    tail_hazard = ordered / tail_time(times)
    quick = np.array([np.argmax(cumulative_hazard - one * tail_hazard) for one in hazard_factors])
    return np.where(quick >= _LEAST_DROP * len(times), ordered[quick], np.nan)


class Types(NamedTuple):
    """Mean consensus times, of all runs and by type, each of shape (replicates, ensembles)."""

    tau: Replicates
    tau_1: Replicates
    tau_2: Replicates
    type2_fraction: Replicates
    t_star: Replicates


def _split(times: Floats, slow: Flags, cut: float = np.nan) -> list[float]:
    """Return the fields of `Types` for runs of which some are marked as slow."""
    slow_count = np.count_nonzero(slow)
    total = times.sum()
    slow_total = (times * slow).sum()
    tau_1 = (total - slow_total) / (len(times) - slow_count)
    tau_2 = slow_total / slow_count
    return [total / len(times), tau_1, tau_2, slow_count / len(times), cut]


def _split_every_way(times: Floats, had_stripes: Flags) -> Floats:
    """Return the fields of `Types` for each cut and then by winding, all in one row."""
    rows = []
    for cut in tail_starts(times, list(_HAZARD_FACTORS.values())):
        if np.isfinite(cut):
            rows.append(_split(times, times > cut, cut))
        else:
            rows.append([times.mean(), np.nan, np.nan, np.nan, np.nan])
    rows.append(_split(times, had_stripes))
    return np.ravel(rows)


def by_type(ensembles: list[Data]) -> dict[Variant, Types]:
    """Return the mean times under each definition of the two types."""

    def of(data: Data) -> Replicates:
        times = data.arrays["consensus_time"]
        had_stripes = data.arrays["stripes"] > 0
        return data.over_runs(lambda runs: _split_every_way(times[runs], had_stripes[runs]))

    variants = [*_HAZARD_FACTORS, BY_WINDING]
    each = np.split(stacked(ensembles, of), len(variants))
    return {variant: Types(*replicates) for variant, replicates in zip(variants, each, strict=True)}
