"""Observables against time.

Runs that share a word are correlated at early times, so they advance in independent batches, and
errors come from the scatter between those.
"""

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, Ints, States, join
from opinion2d.engines.base import Engine
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble

if TYPE_CHECKING:
    from opinion2d.engines.multispin.stay import Stay

Measure = Callable[[States], Arrays]  # each array has a row a run

BATCH_RUNS = 250
_FEWEST_BATCHES = 16  # for an error bar to be worth much
_SMALL_SHARD = 2**21  # nodes in all its runs; a larger one cannot afford half-empty words
_PER_DECADE = 8
_READING_SECONDS = 60e-9  # for each node of a run, over the 40 or so times of a series: jobs.csv


def logarithmic_times(last: float) -> Floats:
    """Times from 0, then from 1 to `last` with powers of ten among them."""
    exponents = np.arange(math.ceil(_PER_DECADE * math.log10(last) - 1e-9)) / _PER_DECADE
    return np.concatenate([[0], 10**exponents, [last]])


def follow(
    engine: Engine,
    states: States,
    steps: Ints,
    measure: Measure,
    in_word: Callable[["Stay"], Arrays] | None = None,
) -> Iterator[Arrays]:
    """For each batch, what `measure` gives after each number of steps: shape (runs, times, ...).

    `in_word` gives the same for runs that stay in their word, which is faster for short legs.
    """
    from opinion2d.engines.multispin.stay import Stay, can_stay  # it loads numba

    fewest = _FEWEST_BATCHES if states.size <= _SMALL_SHARD else 4
    most = (
        min(BATCH_RUNS, engine.lanes) if in_word and can_stay(engine, engine.lanes) else BATCH_RUNS
    )
    count = max(fewest, math.ceil(len(states) / most))
    for batch in np.array_split(states, min(len(states), count)):
        stay, samples = (
            Stay(engine, batch) if in_word and can_stay(engine, len(batch)) else None,
            [],
        )
        for interval in np.diff(steps, prepend=0).tolist():
            if stay and (interval := stay.advance(interval)):
                batch, stay = stay.states(), None
            if not stay:
                engine.advance(batch, limit=interval)
            samples.append(in_word(stay) if stay and in_word else measure(batch))
        yield {name: np.stack([one[name] for one in samples], axis=1) for name in samples[0]}


def averages(engine: Engine, states: States, times: Floats, measure: Measure) -> Arrays:
    """The mean of each batch, shape (batches, times)."""
    steps = np.unique([engine.process.steps(time) for time in times])
    batches = []
    for batch in follow(engine, states, steps, measure):
        means = {
            name: np.array([[values[:, n].copy().mean() for n in range(len(steps))]])
            for name, values in batch.items()
        }
        means["time"] = engine.process.time(steps)[np.newaxis]
        batches.append(means | {"batch_runs": np.array([len(next(iter(batch.values())))])})
    return join(batches)


def seconds(ensemble: Ensemble, last: float) -> float:
    """The expected cost of a series up to this time."""
    process = ensemble.process
    reading = ensemble.runs * process.nodes * _READING_SECONDS
    return reading + estimates.in_lockstep(ensemble, process.steps(last), BATCH_RUNS)
