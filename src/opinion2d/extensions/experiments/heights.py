"""The shape of rough interfaces."""

from opinion2d.core.arrays import Arrays
from opinion2d.core.observables import interfaces
from opinion2d.core.starts import Stripes
from opinion2d.shards.ensembles import TimedExperiment
from opinion2d.shards.job import Job


class Heights(TimedExperiment):
    """The shape of free interfaces at the time `until`. They start flat, to assume nothing."""

    kind = "heights"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        states = Stripes().draw(process, job.shard.runs, job.rng)
        job.engine().advance(states, limit=process.steps(self.until))
        positions = interfaces.free_interfaces(states, process.lattice)
        return {"reaches": interfaces.reaches(positions), "width": interfaces.width(positions)}
