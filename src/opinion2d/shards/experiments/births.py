"""What coarsening leaves behind: two stripes or a droplet, and how large."""

from dataclasses import dataclass

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, Ints, States
from opinion2d.core.observables import winding
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job

_SHRINKING = 0.5  # of the coarsening time, for which droplets are watched after it


def _area(states: States, signs: Ints) -> Floats:
    return np.asarray(np.count_nonzero(np.sign(states) == signs[:, np.newaxis], axis=1), float)


@dataclass(frozen=True)
class Births(Experiment):
    """The stripes and the `area` of each run when coarsening is over, and how fast droplets shrink.

    The area is that of a stripe, or else of the sign that does not wind round the torus.
    """

    birth: int | None = None  # by default, the time at which runs to consensus are classified
    kind = "births"

    def simulate(self, job: Job) -> Arrays:
        process, engine = job.shard.process, job.engine()
        birth, lattice = self._birth(process), process.lattice
        states = RandomStart().draw(process, job.shard.runs, job.rng)
        time = process.time(engine.advance(states, limit=process.steps(birth)))
        stripes = winding.stripe_types(states, lattice)
        signs = np.where([any(winding.loop_of(grid, 1)) for grid in lattice.grid(states)], -1, 1)
        area, lost, watched = _area(states, signs), np.zeros(len(states)), np.zeros(len(states))

        quick = stripes == winding.NONE
        if quick.any():
            droplets, limit = states[quick], process.steps(_SHRINKING * birth)
            watched[quick] = process.time(engine.advance(droplets, limit=limit))
            lost[quick] = area[quick] - _area(droplets, signs[quick])
        return {"stripes": stripes, "area": area, "time": time, "lost": lost, "watched": watched}

    def _birth(self, process: Process) -> float:
        return self.birth or winding.coarsening_time(process)

    def suffix(self) -> str:
        return f"_t{self.birth}" if self.birth else ""

    def last_time(self, process: Process) -> float:
        return (1 + _SHRINKING) * self._birth(process)
