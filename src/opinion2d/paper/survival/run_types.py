"""Tells the quick runs, of type 1, from the slow ones, of type 2.

The slow runs make the exponential tail of S(t), so the runs are cut at the time t* where that tail
begins. As a check, the runs are also sorted by whether they had stripes.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Flags, Floats
from opinion2d.stats.measurements import MAIN_DEFINITION, Variant
from opinion2d.stats.resampling import Data, Replicates, mean_of, stacked

_LEAST_DROP = 0.1  # the share of runs that must be quick, for there to be two types
_CHOICE = "type of a run"
BY_WINDING = Variant("types by winding", _CHOICE)
_HAZARD_FACTORS = {  # the hazard is the rate at which the runs that are still going end
    MAIN_DEFINITION: 2.0,
    Variant("t* at 1.5 × the tail's rate", _CHOICE): 1.5,
    Variant("t* at 3 × the tail's rate", _CHOICE): 3.0,
}


def tail_time(times: Floats) -> float:
    """Return the time constant of the tail of S(t).

    An exponential tail has no memory, so runs that outlast the mean time do so by this on average.
    """
    return mean_of(times[times > times.mean()] - times.mean())


def tail_starts(times: Floats, hazard_factors: list[float]) -> Floats:
    """Return, for each factor, the t* at which the hazard falls to that factor times the tail's.

    At a factor of 2, a run that ends at t* is as likely to be quick as slow. t* is the maximum of
    -ln S(t) - factor * t / tail_time, which needs no smoothing. t* is NaN where S(t) has no early
    drop, as on the smallest lattices.
    """
    ordered = np.sort(times)[:-1]  # after the last run, S(t) is 0 and has no logarithm
    if not len(ordered):
        return np.full(len(hazard_factors), np.nan)
    minus_log_survival = -np.log1p(-np.arange(1, len(times)) / len(times))
    in_tail_times = ordered / tail_time(times)
    last_quick = np.array(
        [np.argmax(minus_log_survival - factor * in_tail_times) for factor in hazard_factors]
    )
    return np.where(last_quick >= _LEAST_DROP * len(times), ordered[last_quick], np.nan)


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
    if np.isnan(times).any():  # some run was cut, so not even the share of a type is known
        return np.full((len(_HAZARD_FACTORS) + 1) * len(Types._fields), np.nan)
    rows = []
    for cut in tail_starts(times, list(_HAZARD_FACTORS.values())):
        if np.isfinite(cut):
            rows.append(_split(times, times > cut, cut))
        else:
            rows.append([times.mean(), np.nan, np.nan, np.nan, np.nan])
    rows.append(_split(times, had_stripes))
    return np.ravel(rows)


def split_quick_and_slow(ensembles: list[Data]) -> dict[Variant, Types]:
    """Return the mean times under each definition of the two types."""

    def bootstrap(data: Data) -> Replicates:
        times = data.arrays["consensus_time"]
        had_stripes = data.arrays["stripes"] > 0
        return data.over_runs(lambda runs: _split_every_way(times[runs], had_stripes[runs]))

    variants = [*_HAZARD_FACTORS, BY_WINDING]
    by_variant = np.split(stacked(ensembles, bootstrap), len(variants))
    return {variant: Types(*fields) for variant, fields in zip(variants, by_variant, strict=True)}
