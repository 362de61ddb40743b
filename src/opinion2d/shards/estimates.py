"""What an ensemble's runs are expected to cost, in CPU seconds."""

import math

from opinion2d.core.engines import cost, durations, tuning
from opinion2d.shards.ensembles import Ensemble

_LONG_LIVED_SHARE = 0.36  # of random starts at the largest sizes, which cost the most: fig6_times


def in_lockstep(ensemble: Ensemble, steps: float, together: int | None = None) -> float:
    """For runs that all make these steps, so many at a time."""
    count = min(ensemble.runs, together or ensemble.runs)
    each = tuning.step_seconds(ensemble.engine, ensemble.process, range(count, count + 1), False)
    return ensemble.runs * steps * each[0]


def with_tail(ensemble: Ensemble, steps: float, share: float = 1, rows: bool = False) -> float:
    """For a share of runs whose lengths are exponential. `rows` are watched for a break."""
    runs = share * ensemble.runs
    tail = range(1, min(math.ceil(runs), cost.WIDTHS[-1]) + 1)
    each = tuning.step_seconds(ensemble.engine, ensemble.process, tail, rows)
    return steps * (max(0.0, runs - len(tail)) * each[-1] + min(1.0, runs) * sum(each))


def without_stripes(ensemble: Ensemble) -> float:
    steps = durations.run_steps(ensemble.process, stripe_share=0)
    return in_lockstep(ensemble, steps) + ensemble.runs * cost.CALL_OVERHEAD


def of_stripes(ensemble: Ensemble, share: float = _LONG_LIVED_SHARE, rows: bool = False) -> float:
    return with_tail(ensemble, durations.stripe_steps(ensemble.process), share, rows)
