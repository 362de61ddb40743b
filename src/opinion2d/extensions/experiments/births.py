"""What coarsening leaves behind: two stripes or a droplet, and how large."""

import math
from functools import lru_cache

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, Ints, States
from opinion2d.core.model import Model
from opinion2d.core.observables import winding
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.errors import InputError
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job

_SHRINKING = 0.5  # of the coarsening time, for which droplets are watched after it
_BIRTH_AREA = 0.18  # the share of the lattice that a droplet would lose up to a scaled birth
_DISCS, _DISC_RADIUS, _DISC_SIDE = 256, 14, 40
_LONGEST_WATCH = 2**23  # the time after which the discs are given up


def _area(states: States, signs: Ints) -> Floats:
    return np.asarray(np.count_nonzero(np.sign(states) == signs[:, np.newaxis], axis=1), float)


class Births(Experiment):
    """The stripes and the `area` of each run when coarsening is over, and how fast droplets shrink.

    The area is that of a stripe, or else of the sign that does not wind round the torus.
    """

    kind = "births"

    def simulate(self, job: Job) -> Arrays:
        process, engine = job.shard.process, job.engine()
        birth, lattice = self._birth_time(process), process.lattice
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

    def _birth_time(self, process: Process) -> float:
        return winding.coarsening_time(process)

    def last_time(self, process: Process) -> float:
        return (1 + _SHRINKING) * winding.coarsening_time(process)


class ScaledBirths(Births):
    """Births, measured at a time that follows from how fast droplets shrink, to suit any model.

    Only a simulation can tell that time, so `last_time` is no more than an estimate here.
    """

    def _birth_time(self, process: Process) -> float:
        return math.ceil(_BIRTH_AREA * process.nodes / rough_shrinking(process.model))

    def suffix(self) -> str:
        return "_scaled"


@lru_cache(16)
def rough_shrinking(model: Model) -> float:
    """Return roughly the area that a droplet loses in a unit of time. The seed is fixed.

    Discs are watched until they have lost half their area on average. Without surface tension they
    never do: some vanish, and others fill the lattice. That raises an InputError.
    """
    from opinion2d.engines.engine import Engine  # the Snakefile must not load numba

    process = Process(model, Lattice.square(_DISC_SIDE))
    y, x = np.indices((_DISC_SIDE, _DISC_SIDE)) - (_DISC_SIDE - 1) / 2
    is_inside = np.hypot(y, x).ravel() < _DISC_RADIUS
    disc = np.where(is_inside, model.extreme, -model.extreme).astype(np.int8)
    states, area = np.tile(disc, (_DISCS, 1)), is_inside.sum()

    engine, time = Engine(process, np.random.default_rng(1)), 0.0
    while time < _LONGEST_WATCH and not Stop.END.is_met(states, process).all():
        interval = 1 + time / 4
        engine.advance(states, limit=process.steps(interval))
        time += interval
        lost = area - (process.nodes + np.sign(states).sum(axis=1).mean()) / 2
        if lost > area / 2:
            return float(lost / time)
    if (states.min(axis=1) > 0).any():
        raise InputError("this model has no surface tension, as its droplets may as well grow")
    raise InputError("this model's interfaces are frozen, as its droplets stop shrinking")
