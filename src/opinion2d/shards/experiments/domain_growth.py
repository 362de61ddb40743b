"""Coarsening from a random start."""

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, States
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart
from opinion2d.shards import series
from opinion2d.shards.ensembles import TimedExperiment
from opinion2d.shards.job import Job


def moderates(states: States, process: Process) -> Floats:
    """Return the share of each run's nodes that hold neither of the extreme opinions."""
    return np.asarray(densities.opinion_densities(states, process)[:, 1:-1].sum(axis=1))


class DomainGrowth(TimedExperiment):
    """Mean densities of interfaces and of moderates, from a random start."""

    kind = "coarsening"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process

        def measure(states: States) -> Arrays:
            return {
                "rho": densities.interface_density(states, process),
                "moderates": moderates(states, process),
            }

        states = RandomStart().draw(process, job.shard.runs, job.rng)
        return series.averages(job.engine(), states, series.logarithmic_times(self.until), measure)
