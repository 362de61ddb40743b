"""Long runs from an ordered start, and their averages over blocks of time."""

import math
from dataclasses import dataclass

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, States
from opinion2d.core.process import Process
from opinion2d.engines.multispin import sharing
from opinion2d.shards import series
from opinion2d.shards.job import Job
from opinion2d.toolkit.trajectories import Trajectories

BATCHES = 16  # the fewest independent batches behind a point
BLOCKS = 20  # of equal length, into which a run is divided
_SAMPLES = (20, 250)  # the fewest and most in a block; between these, one for each N of time


def sample_times(length: float, nodes: int) -> tuple[float, ...]:
    """Return the times at which a run is measured. Its `length` is in units of N."""
    samples = BLOCKS * int(np.clip(length / BLOCKS, *_SAMPLES))
    return tuple(np.linspace(0, length * nodes, samples + 1)[1:].tolist())


@dataclass(frozen=True)
class Stationary(Trajectories):
    """Average |m|, m², m⁴ and rho over each block of each run, shape (runs, BLOCKS, 4).

    `blocks` has the runs that start ordered, in independent batches of the sizes `batch_runs`.
    `controls` has a few more runs that start at random. They only serve to find metastable states.
    """

    batches: int  # in each shard; also the number of controls
    kind = "stationary"

    def suffix(self) -> str:
        return f"{super().suffix()}_in{self.batches}"

    def simulate(self, job: Job) -> Arrays:
        process, runs = job.shard.process, job.shard.runs
        count = max(min(runs, self.batches), math.ceil(runs / sharing.WIDEST_WORD))
        sizes = np.array([len(batch) for batch in np.array_split(range(runs), count)])
        done = job.checkpoint.load(job.rng)
        if done is None:
            controls = self._blocks(job, self.start.draw(process, self.batches, job.rng))
            done = {"controls": controls, "blocks": controls[:0], "batch_runs": sizes[:0]}
        for size in sizes[len(done["batch_runs"]) :].tolist():
            job.checkpoint.save_if_due(done, job.rng)
            states = _ordered(self.start.draw(process, size, job.rng), process)
            done["blocks"] = np.concatenate([done["blocks"], self._blocks(job, states)])
            done["batch_runs"] = np.append(done["batch_runs"], size)
        return done

    def _blocks(self, job: Job, states: States) -> Floats:
        """Run one batch, and return the averages of each of its runs over each block."""
        process, engine = job.shard.process, job.engine()
        engine.narrow_masks = True
        if engine.most_replicas:  # errors come from whole batches, so replicas may be correlated
            engine.most_replicas = len(states)
        densities = series.follow_batch(
            engine,
            states,
            np.array([process.steps(time) for time in self.times]),
            lambda states: self._measure(states, process),
            lambda packed: self._measure_packed(packed, process),
        )["densities"]
        m = densities[:, :, :-1] @ np.sign(process.model.opinions)  # the last column is rho
        values = np.stack([abs(m), m**2, m**4, densities[:, :, -1]], axis=-1)
        return np.asarray(values.reshape(len(states), BLOCKS, -1, 4).mean(axis=2))


def _ordered(states: States, process: Process) -> States:
    """Give the highest opinion to every node but the zealots, in place."""
    model = process.model
    if process.on_counts:
        columns = np.add(model.opinions, model.offset)
        free_nodes = states[:, columns].sum(axis=1)
        states[:, columns] = 0
        states[:, columns[-1]] = free_nodes
    else:
        states[np.isin(states, model.opinions)] = model.extreme
    return states
