"""The decay of moderates after one sign has died out."""

import numpy as np

from opinion2d.core.arrays import Arrays, States
from opinion2d.core.observables import densities
from opinion2d.core.starts import RandomStart
from opinion2d.core.stops import Stop
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job

_SPAN, _SAMPLES = 4, 17  # the moderates left at t0 are followed for this many times 1/r


class Hardening(Experiment):
    """The density of moderates against the time since each run's own t0, when a sign died out.

    `t0` and `x1_t0`, the density then, have one entry a run.
    """

    kind = "persuasion"

    def simulate(self, job: Job) -> Arrays:
        process, engine = job.shard.process, job.engine()

        def measure(states: States) -> Arrays:
            return {"moderates": densities.moderate_density(states, process)}

        states = RandomStart().draw(process, job.shard.runs, job.rng)
        t0 = process.time(engine.advance(states, Stop.ONE_SIGN))
        at_t0: Arrays = {"t0": t0, "x1_t0": measure(states)["moderates"]}
        times = np.linspace(0, float(_SPAN / process.model.r), _SAMPLES)
        return at_t0 | series.averages(engine, states, times, measure)
