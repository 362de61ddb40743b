"""Which stripes coarsening leaves behind."""

from opinion2d.core.arrays import Arrays
from opinion2d.core.observables import winding
from opinion2d.core.starts import RandomStart
from opinion2d.shards.ensembles import TimedExperiment
from opinion2d.shards.job import Job


class Fates(TimedExperiment):
    """The type of stripes at the time `until`, and at half of it to show that it has settled."""

    kind = "fates"

    def simulate(self, job: Job) -> Arrays:
        process, engine, types = job.shard.process, job.engine(), {}
        states = RandomStart().draw(process, job.shard.runs, job.rng)
        for name in ("earlier_stripes", "stripes"):
            engine.advance(states, limit=process.steps(self.until / 2))
            types[name] = winding.stripe_types(states, process.lattice)
        return types
