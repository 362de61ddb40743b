"""Coarsening from a random start."""

from dataclasses import dataclass

from opinion2d.core.arrays import Arrays, States
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job


@dataclass(frozen=True)
class DomainGrowth(Experiment):
    """Mean densities of interfaces and of moderates, from a random start."""

    until: int
    kind = "coarsening"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process

        def measure(states: States) -> Arrays:
            return {
                "rho": densities.interface_density(states, process),
                "moderates": densities.moderate_density(states, process),
            }

        states = RandomStart().draw(process, job.shard.runs, job.rng)
        return series.averages(job.engine(), states, series.logarithmic_times(self.until), measure)

    def suffix(self) -> str:
        return f"_t{self.until}"

    def last_time(self, process: Process) -> float:
        return self.until
