"""The decay of moderates after one sign has died out."""

import numpy as np

from opinion2d.core.arrays import Arrays, States
from opinion2d.core.model import Model
from opinion2d.core.starts import RandomStart
from opinion2d.core.stops import Stop
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.experiments.domain_growth import moderates
from opinion2d.shards.job import Job

_SPAN, _SAMPLES = 4, 17  # the moderates left at t0 are followed for this many hardening times


def _hardening_time(model: Model) -> float:
    """Return the time in which a moderate among allies turns extreme: 1/p in the paper."""
    changes = model.rule.thresholds[:, :, -1]  # the probability that a pair changes at all
    among_allies = changes[model.offset + 1 :, model.offset + 1 :]
    slowest = among_allies[among_allies > 0].min(initial=1)
    positive_moderates = sum(0 < opinion < model.extreme for opinion in model.opinions)
    return float(max(1, positive_moderates) / slowest)


class Hardening(Experiment):
    """The density of moderates against the time since t0, when a run lost one sign.

    `t0` and `x1_t0`, the density then, have one entry a run.
    """

    kind = "persuasion"

    def simulate(self, job: Job) -> Arrays:
        process, engine = job.shard.process, job.engine()

        def measure(states: States) -> Arrays:
            return {"moderates": moderates(states, process)}

        states = RandomStart().draw(process, job.shard.runs, job.rng)
        t0 = process.time(engine.advance(states, Stop.ONE_SIGN))
        at_t0: Arrays = {"t0": t0, "x1_t0": measure(states)["moderates"]}
        times = np.linspace(0, _SPAN * _hardening_time(process.model), _SAMPLES)
        return at_t0 | series.averages(engine, states, times, measure)
