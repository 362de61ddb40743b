"""The decay of moderates after one sign has died out."""

import numpy as np

from opinion2d.core.arrays import Arrays, States
from opinion2d.core.observables import densities
from opinion2d.core.starts import RandomStart
from opinion2d.core.stops import Stop
from opinion2d.shards import estimates, series
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job

_SPAN, _SAMPLES = 4, 17  # the moderates left at t0 are followed for this many times 1/r


_UNTIL_T0 = 4  # over N, at small r and without stripes: fig2_runs


class Hardening(Experiment):
    """Times count from each run's own t0. `t0` and `x1_t0` have one entry a run."""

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

    def seconds(self, ensemble: Ensemble) -> float:
        last = float(_SPAN / ensemble.model.r) + _UNTIL_T0 * ensemble.process.nodes
        return series.seconds(ensemble, last) + estimates.of_stripes(ensemble).total
