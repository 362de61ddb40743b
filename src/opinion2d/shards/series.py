"""Measure runs at given times.

The replicas of one batch are correlated at early times. So the runs advance in independent batches,
and errors come from the scatter between the batches.
"""

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, Ints, States, join

if TYPE_CHECKING:
    from opinion2d.engines.engine import Engine
    from opinion2d.engines.packed_runs import PackedRuns

Measure = Callable[[States], Arrays]  # each array has a row for each run
MeasurePacked = Callable[["PackedRuns"], Arrays]

BATCH_RUNS = 250
_FEWEST_BATCHES = 16  # for an error bar to be worth much
_SMALL_SHARD = 2**21  # nodes in all its runs; a larger one cannot afford half-empty words
_PER_DECADE = 8


def logarithmic_times(last: float) -> Floats:
    """Return the time 0, and times from 1 to `last` with the powers of ten among them."""
    exponents = np.arange(math.ceil(_PER_DECADE * math.log10(last) - 1e-9)) / _PER_DECADE
    return np.concatenate([[0], 10**exponents, [last]])


def batch_count(runs: int, nodes: int, most: int = BATCH_RUNS) -> int:
    """Return into how many independent batches, of at most `most` runs, a shard is divided."""
    fewest = _FEWEST_BATCHES if runs * nodes <= _SMALL_SHARD else 4
    return min(runs, max(fewest, math.ceil(runs / most)))


def follow(
    engine: "Engine",
    states: States,
    steps: Ints,
    measure: Measure,
    measure_packed: MeasurePacked | None = None,
) -> Iterator[Arrays]:
    """Divide the runs into batches, and yield the result of `follow_batch` for each."""
    from opinion2d.engines.packed_runs import can_stay_packed  # it loads numba

    most = BATCH_RUNS
    if measure_packed and can_stay_packed(engine, engine.most_replicas):
        most = min(most, engine.most_replicas)
    for batch in np.array_split(states, batch_count(len(states), states.shape[1], most)):
        yield follow_batch(engine, batch, steps, measure, measure_packed)


def follow_batch(
    engine: "Engine",
    states: States,
    steps: Ints,
    measure: Measure,
    measure_packed: MeasurePacked | None = None,
) -> Arrays:
    """Return what `measure` gives after each number of steps, with shape (runs, times, ...).

    `measure_packed` gives the same without unpacking the runs, which is faster for close times.
    """
    from opinion2d.engines.packed_runs import PackedRuns, can_stay_packed  # it loads numba

    packed = None
    if measure_packed and can_stay_packed(engine, len(states)):
        packed = PackedRuns(engine, states)
    samples: list[Arrays] = []
    have_ended = False
    for interval in np.diff(steps, prepend=0).tolist():
        if packed:
            interval = packed.advance(interval)
            if interval:  # most runs have ended
                states, packed = packed.states(), None
        if packed and measure_packed:
            samples.append(measure_packed(packed))
        elif have_ended:
            samples.append(samples[-1])
        else:
            have_ended = bool(engine.advance(states, limit=interval).max() < interval)
            samples.append(measure(states))
    return {name: np.stack([sample[name] for sample in samples], axis=1) for name in samples[0]}


def averages(engine: "Engine", states: States, times: Floats, measure: Measure) -> Arrays:
    """Return the mean of each measurement in each batch, shape (batches, times)."""
    steps = np.unique([engine.process.steps(time) for time in times])
    batches = []
    for batch in follow(engine, states, steps, measure):
        means = {"time": engine.process.time(steps)[np.newaxis]}
        for name, values in batch.items():
            means[name] = np.array([[values[:, n].mean() for n in range(len(steps))]])
            means["batch_runs"] = np.array([len(values)])
        batches.append(means)
    return join(batches)
