"""The shares of extremists and of the weaker sign."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from opinion2d.core.arrays import Arrays, States, join
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart
from opinion2d.random_graphs import Family
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job
from opinion2d.shards.runs import Runs


def _camps(states: States, process: Process) -> Arrays:
    """Return each run's share of extremists, and that of its weaker sign."""
    shares = densities.opinion_densities(states, process)
    negative, positive = (half.sum(axis=1) for half in np.split(shares, 2, axis=1))
    return {"extremists": shares[:, 0] + shares[:, -1], "minority": np.minimum(negative, positive)}


@dataclass(frozen=True)
class Camps(Experiment):
    """The mean shares of extremists and of the weaker sign, against time."""

    until: int
    kind = "camps"

    def simulate(self, job: Job) -> Arrays:
        process, times = job.shard.process, series.logarithmic_times(self.until)
        states = RandomStart().draw(process, job.shard.runs, job.rng)
        return series.averages(job.engine(), states, times, partial(_camps, process=process))

    def suffix(self) -> str:
        return f"_t{self.until}"

    def last_time(self, process: Process) -> float:
        return self.until


@dataclass(frozen=True)
class EarlyCount(Experiment):
    """Runs to consensus, whose opinions are counted at the time `until`."""

    until: int
    kind = "network"

    def simulate(self, job: Job) -> Arrays:
        shard, family = job.shard, job.shard.topology
        if not isinstance(family, Family):
            return self._on(shard.process, shard.runs, job)
        # Each run has a graph of its own, so errors include the scatter between graphs.
        from opinion2d.toolkit.graphs.numbering import largest_component  # slow to load

        graphs = (family.draw(int(job.rng.integers(2**63))) for _ in range(shard.runs))
        return join(
            [self._on(Process(shard.model, largest_component(one)), 1, job) for one in graphs]
        )

    def _on(self, process: Process, count: int, job: Job) -> Arrays:
        start = partial(RandomStart().draw, process, count, job.rng)
        runs = Runs(job.engine(process, most_replicas=1), start)
        runs.advance(until=process.steps(self.until))
        return _camps(runs.states, process) | runs.finish()

    def suffix(self) -> str:
        return f"_t{self.until}"
