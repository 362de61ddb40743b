"""What the study simulates."""

import math
from dataclasses import dataclass

from opinion2d.core.arrays import Arrays
from opinion2d.core.model.starts import RandomStart
from opinion2d.core.model.topologies import Lattice
from opinion2d.core.observables import winding
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job
from opinion2d.studies.config import Config
from opinion2d.studies.stripe_fraction.settings import StripeFraction, Tori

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


def _by_side(config: Config, section: StripeFraction, aspect: int) -> list[Ensemble]:
    fates = {side: Fates(math.ceil(section.time * side**2)) for side in section.sides}
    return [
        config.ensemble(fates[side], Lattice(side, aspect * side), section.runs) for side in fates
    ]


def until_stripes_settle(config: Config) -> list[Ensemble]:
    return _by_side(config, config[StripeFraction], 1)


def oblong_tori(config: Config) -> list[Ensemble]:
    section = config[Tori]
    return [one for aspect in section.aspects for one in _by_side(config, section, aspect)]
