"""What the study simulates."""

import math
from dataclasses import dataclass

from opinion2d.core.arrays import Arrays
from opinion2d.core.model.starts import Stripes
from opinion2d.core.model.topologies import Lattice
from opinion2d.core.observables import interfaces
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job
from opinion2d.studies.config import Config
from opinion2d.studies.gap_law.settings import GapLaw


@dataclass(frozen=True)
class Heights(Experiment):
    """The shape of free interfaces at the time `until`. They start flat, to assume nothing."""

    until: int
    kind = "heights"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        states = Stripes().draw(process, job.shard.runs, job.rng)
        job.engine().advance(states, limit=process.steps(self.until))
        positions = interfaces.free_interfaces(states, process.lattice)
        return {"reaches": interfaces.reaches(positions), "width": interfaces.width(positions)}

    def suffix(self) -> str:
        return f"_t{self.until}"

    def seconds(self, ensemble: Ensemble) -> float:
        return estimates.in_lockstep(ensemble, ensemble.process.steps(self.until))


def rough_interfaces(config: Config) -> list[Ensemble]:
    """Each interface has 2.5 sqrt(L) columns to either side."""
    lattices = (Lattice(side, 4 * math.ceil(2.5 * side**0.5)) for side in config[GapLaw].sides)
    return [config.ensemble(Heights(one.rows**2), one, config[GapLaw].runs) for one in lattices]
