"""What an ensemble's runs are expected to cost, in CPU seconds."""

import math

from opinion2d.core.engines import cost, durations, tuning
from opinion2d.shards.ensembles import Ensemble

_LONG_LIVED_SHARE = 0.36  # of random starts at the largest sizes, which cost the most: fig6_times


def _per_step(ensemble: Ensemble, left: range, lanes: int | None, rows: bool) -> list[float]:
    process = ensemble.process
    most = min(tuning.most_lanes(process), lanes or tuning.likely_lanes(process))
    return tuning.step_seconds(ensemble.engine, process, most, left, rows)


def in_lockstep(ensemble: Ensemble, steps: float, lanes: int | None = None) -> float:
    """For runs that all make these steps."""
    count = min(ensemble.runs, lanes or ensemble.runs)
    return ensemble.runs * steps * _per_step(ensemble, range(count, count + 1), lanes, False)[0]


def with_tail(
    ensemble: Ensemble, steps: float, share: float = 1, rows: bool = False, lanes: int | None = None
) -> float:
    """For a share of runs whose lengths are exponential. `rows` are watched for a break."""
    runs = share * ensemble.runs
    tail = range(1, min(math.ceil(runs), cost.WIDTHS[-1]) + 1)
    each = _per_step(ensemble, tail, lanes, rows)
    return steps * (max(0.0, runs - len(tail)) * each[-1] + min(1.0, runs) * sum(each))


def without_stripes(ensemble: Ensemble) -> float:
    process = ensemble.process
    steps = durations.run_steps(process, stripe_share=0)
    setup = 0 if process.on_counts else cost.RUN_SETUP * process.nodes
    return in_lockstep(ensemble, steps) + ensemble.runs * (cost.CALL_OVERHEAD + setup)


def of_stripes(ensemble: Ensemble, share: float = _LONG_LIVED_SHARE, rows: bool = False) -> float:
    return with_tail(ensemble, durations.stripe_steps(ensemble.process), share, rows)
