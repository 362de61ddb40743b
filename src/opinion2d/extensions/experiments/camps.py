"""The shares of extremists and of the weaker sign."""

import math
from functools import partial

import numpy as np

from opinion2d.core.arrays import Arrays, States, join
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart
from opinion2d.random_graphs import Family, largest_component
from opinion2d.shards import series
from opinion2d.shards.ensembles import TimedExperiment
from opinion2d.shards.job import Job
from opinion2d.shards.runs import Runs


def _extremists_and_minority(states: States, process: Process) -> Arrays:
    """Return each run's share of extremists, and that of its weaker sign."""
    shares = densities.opinion_densities(states, process)
    negative, positive = (half.sum(axis=1) for half in np.split(shares, 2, axis=1))
    return {"extremists": shares[:, 0] + shares[:, -1], "minority": np.minimum(negative, positive)}


class Camps(TimedExperiment):
    """The mean shares of extremists and of the weaker sign, against time."""

    kind = "camps"

    def simulate(self, job: Job) -> Arrays:
        process, times = job.shard.process, series.logarithmic_times(self.until)
        states = RandomStart().draw(process, job.shard.runs, job.rng)
        measure = partial(_extremists_and_minority, process=process)
        return series.averages(job.engine(), states, times, measure)


class EarlyCount(TimedExperiment):
    """Runs to consensus, whose opinions are counted at the time `until`."""

    kind = "network"

    def simulate(self, job: Job) -> Arrays:
        shard, family = job.shard, job.shard.topology
        if not isinstance(family, Family):
            return self._simulate_on(shard.process, shard.runs, job)
        # Each run draws a new graph, so errors include the scatter between graphs.
        parts = []
        for _ in range(shard.runs):
            graph = largest_component(family.draw(int(job.rng.integers(2**63))))
            parts.append(self._simulate_on(Process(shard.model, graph), 1, job))
        return join(parts)

    def _simulate_on(self, process: Process, count: int, job: Job) -> Arrays:
        start = partial(RandomStart().draw, process, count, job.rng)
        runs = Runs(job.engine(process, most_replicas=1), start)
        runs.advance(until=process.steps(self.until))
        return _extremists_and_minority(runs.states, process) | runs.finish()

    def last_time(self, process: Process) -> float:
        return math.inf  # the runs go on after the count
