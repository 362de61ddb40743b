"""What an ensemble's runs are expected to cost, in CPU seconds."""

import math
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.engines import cost, durations, tuning
from opinion2d.shards.ensembles import Ensemble

_LONG_LIVED_SHARE = 0.33  # of random starts at the largest sizes, which cost the most: fig6_times
_POINTS = 40  # at which a tail is worked out


class Course(NamedTuple):
    """An ensemble's work from first to last, in a few parts."""

    left: Ints  # the runs that are unfinished as each part begins
    seconds: Floats
    pieces: Ints  # that can be worked on side by side

    @property
    def total(self) -> float:
        return float(self.seconds.sum())


def _plan(
    ensemble: Ensemble, left: int, lanes: int | None, rows: bool = False, columns: int = 0
) -> tuple[float, int]:
    """The cost of one step of each of these runs, and the pieces of their leg."""
    process, engine = ensemble.process, ensemble.engine
    if process.on_counts or engine == "reference":
        return left * cost.REFERENCE_STEP, left
    most = min(tuning.most_lanes(process), lanes or tuning.likely_lanes(process))
    if engine == "events" or (engine == "auto" and not tuning.may_share(most, left)):
        return left * tuning.one_run_step(process, only_events=engine == "events"), left
    most = max(1, min(most, cost.FOLD_LANES) if columns else most)
    seconds, pieces, alone = 0.0, 0, tuning.one_run_step(process)
    for runs, words in ((most, left // most), (left % most, left % most > 0)):
        # Most full words of a fold hold no run that is near breaking.
        step = cost.whole_step(process, runs, rows and not (columns and runs == most), columns)
        if engine == "sliced" or tuning.repays_a_word(process, runs, step, alone, math.inf):
            seconds, pieces = seconds + words * step, pieces + words
        else:
            seconds, pieces = seconds + words * runs * alone, pieces + words * runs
    return seconds, pieces


def in_lockstep(ensemble: Ensemble, steps: float, lanes: int | None = None) -> float:
    """For runs that all make these steps."""
    return steps * _plan(ensemble, ensemble.runs, lanes)[0]


def with_tail(
    ensemble: Ensemble,
    steps: float,
    share: float = 1,
    rows: bool = False,
    lanes: int | None = None,
    columns: int = 0,
) -> Course:
    """For a share of runs whose lengths are exponential. `rows` are watched for a break.

    While n are left, one of them ends every `steps`/n steps.
    """
    runs = share * ensemble.runs
    words = np.arange(0, min(runs, 4 * cost.WIDTHS[-1]), cost.WIDTHS[0])[1:]
    points = np.append(np.geomspace(1, max(1, runs), _POINTS).round(), words)
    left = np.unique(points).astype(np.int64)[::-1]
    harmonic = np.cumsum(1 / np.arange(1, left[0] + 1))[left - 1]
    waits = steps * min(1.0, runs) * -np.diff(harmonic, append=0)
    seconds, pieces = zip(
        *(_plan(ensemble, n, lanes, rows, columns) for n in left.tolist()), strict=True
    )
    return Course(left, waits * seconds, np.array(pieces))


def after(seconds: float, ensemble: Ensemble, tail: Course | None = None) -> Course:
    """So much work by all runs, and then the tail."""
    pieces = _plan(ensemble, ensemble.runs, None)[1]
    first = Course(np.array([ensemble.runs]), np.array([seconds]), np.array([pieces]))
    return Course._make(map(np.append, first, tail)) if tail else first


def without_stripes(ensemble: Ensemble) -> float:
    process = ensemble.process
    steps = durations.run_steps(process, stripe_share=0)
    setup = 0 if process.on_counts else cost.RUN_SETUP * process.nodes
    return in_lockstep(ensemble, steps) + ensemble.runs * (cost.CALL_OVERHEAD + setup)


def of_stripes(ensemble: Ensemble, share: float = _LONG_LIVED_SHARE, rows: bool = False) -> Course:
    steps, columns = durations.stripe_steps(ensemble.process), tuning.likely_fold(ensemble.process)
    return with_tail(ensemble, steps, share, rows, columns=columns)
