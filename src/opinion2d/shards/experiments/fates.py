"""Which stripes coarsening leaves behind."""

from dataclasses import dataclass

from opinion2d.core.arrays import Arrays
from opinion2d.core.observables import winding
from opinion2d.core.starts import RandomStart
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job

_WINDING_SECONDS = 3e-8  # for each site of a run: jobs.csv


@dataclass(frozen=True)
class Fates(Experiment):
    """The type of stripes at the time `until`, and at half of it to show that it has settled."""

    until: int
    kind = "fates"

    def simulate(self, job: Job) -> Arrays:
        process, engine, types = job.shard.process, job.engine(), {}
        states = RandomStart().draw(process, job.shard.runs, job.rng)
        for name in ("earlier_stripes", "stripes"):
            engine.advance(states, limit=process.steps(self.until / 2))
            types[name] = winding.stripe_types(states, process.lattice)
        return types

    def suffix(self) -> str:
        return f"_t{self.until}"

    def seconds(self, ensemble: Ensemble) -> float:
        reading = ensemble.runs * ensemble.process.nodes * _WINDING_SECONDS
        return reading + estimates.in_lockstep(ensemble, ensemble.process.steps(self.until))
