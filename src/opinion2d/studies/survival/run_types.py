"""Telling the quick runs, of type 1, from the slow ones, of type 2."""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Flags, Floats, Ints
from opinion2d.stats.measurements import OURS, Variant
from opinion2d.stats.resampling import Data, Draws, mean_of, stacked

_LEAST_DROP = 0.1  # of S(t), for there to be two types
_CHOICE = "type of a run"
BY_WINDING = Variant("types by winding", _CHOICE)
_HAZARD_FACTORS = {OURS: 2.0} | {
    Variant(f"t* at {factor} × the tail's rate", _CHOICE): factor for factor in (1.5, 3)
}


def tail_time(times: Floats) -> float:
    """The time constant of the exponential tail: the mean excess of runs longer than the mean."""
    return mean_of(times[times > times.mean()] - times.mean())


def tail_starts(times: Floats, hazard_factors: list[float]) -> Floats:
    """t*: where the rate at which runs end falls to each factor times that of the tail.

    At a factor of 2, a run that ends at t* is as likely to be of one type as of the other. The
    place is the maximum of -ln S(t) - factor * t / tail, which needs no smoothing. NaN where S(t)
    has no early drop to speak of, as on the smallest lattices.
    """
    ordered = np.sort(times)[:-1]
    if not len(ordered):
        return np.full(len(hazard_factors), np.nan)
    cumulative_hazard = -np.log1p(-np.arange(1, len(times)) / len(times))
    tail_hazard = ordered / tail_time(times)
    quick = np.array([np.argmax(cumulative_hazard - one * tail_hazard) for one in hazard_factors])
    return np.where(quick >= _LEAST_DROP * len(times), ordered[quick], np.nan)


class Types(NamedTuple):
    """Draws of shape (draws, ensembles)."""

    tau: Draws
    tau_1: Draws
    tau_2: Draws
    type2_fraction: Draws
    t_star: Draws


def _split(times: Floats, slow: Flags, cut: float = np.nan) -> list[float]:
    count, total, slow_total = np.count_nonzero(slow), times.sum(), (times * slow).sum()
    quick_mean = (total - slow_total) / (len(times) - count)
    return [total / len(times), quick_mean, slow_total / count, count / len(times), cut]


def by_type(ensembles: list[Data]) -> dict[Variant, Types]:
    """Mean times with the runs cut at each t*, and sorted by whether they had stripes."""

    def of(data: Data) -> Draws:
        def statistic(runs: Ints) -> Floats:
            times = data.arrays["consensus_time"][runs]
            by_cut = [
                _split(times, times > cut, cut) if np.isfinite(cut) else [times.mean(), *[cut] * 4]
                for cut in tail_starts(times, list(_HAZARD_FACTORS.values()))
            ]
            return np.ravel([*by_cut, _split(times, data.arrays["stripes"][runs] > 0)])

        return data.over_runs(statistic)

    variants = [*_HAZARD_FACTORS, BY_WINDING]
    each = np.split(stacked(ensembles, of), len(variants))
    return {variant: Types(*draws) for variant, draws in zip(variants, each, strict=True)}
