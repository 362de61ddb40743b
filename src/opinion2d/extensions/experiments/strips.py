"""Stripes on a narrow torus of L rows: the measurements behind the estimator."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from opinion2d.core.arrays import Arrays, Floats, States
from opinion2d.core.observables import interfaces
from opinion2d.core.observables.interfaces import cut_sign
from opinion2d.core.process import Process
from opinion2d.core.starts import Start, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.shards import series
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job
from opinion2d.shards.runs import Runs

SETTLING = 4  # lags before the first sample of a gap
SAMPLES = 24  # after the first
MULTIPLES = (1, 2, 4)  # of the lag, at which increments are taken
_MOST_COLUMNS = 96  # in which interfaces do not meet within that time; more would only cost


@dataclass(frozen=True)
class RoughStripes(Start):
    """Interfaces half the columns apart on average, each a closed random walk."""

    roughness: float  # the variance of its steps from row to row

    def draw(self, process: Process, runs: int, rng: np.random.Generator) -> States:
        lattice, extreme = process.lattice, process.model.extreme
        states, x = np.empty((runs, lattice.nodes), np.int8), np.arange(lattice.columns) + 0.5
        for grid in lattice.grid(states):
            slopes = rng.normal(0, self.roughness**0.5, (2, lattice.rows, 1))
            walks = (slopes - slopes.mean(axis=1, keepdims=True)).cumsum(axis=1)
            left, right = walks - walks.mean(axis=1, keepdims=True)
            inside = (x - left) % lattice.columns < lattice.columns / 2 + right - left
            grid[:] = np.where(inside, extreme, -extreme)
        return states

    @property
    def label(self) -> str:
        return f"_with_{self.roughness:.15g}"


@dataclass(frozen=True)
class Contact(Experiment):
    """Runs to breaking. A run that drifts from one zone of contact drifts into the other."""

    start: RoughStripes
    kind = "contact"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        start = partial(self.start.draw, process, job.shard.runs, job.rng)
        runs = Runs(job.engine(), start, checkpoint=job.checkpoint)
        runs.advance(Stop.BREAKING)
        gaps = [interfaces.gap(grid, cut_sign(grid)) for grid in process.lattice.grid(runs.states)]
        return {"breaking_time": process.time(runs.steps), "breaking_gap": np.array(gaps)}

    def suffix(self) -> str:
        return self.start.label


def room_to_wander(rows: int) -> Lattice:
    """Return a torus on which interfaces that start flat stay apart during `Wandering`."""
    return Lattice(rows, min(4 * rows, max(rows, _MOST_COLUMNS)))


def squared_shifts(paths: Floats) -> Floats:
    """Return the mean square increment of each path at each multiple of the lag."""
    return np.stack([((paths[:, n:] - paths[:, :-n]) ** 2).mean(axis=1) for n in MULTIPLES], axis=1)


@dataclass(frozen=True)
class Wandering(Experiment):
    """How fast the gap between two free interfaces diffuses, from its short-time increments.

    An interface's mean position does not feel its shape, so it diffuses as soon as the local
    structure has forgotten itself. Many short lags then measure D_L better than a few long runs.
    """

    lag: int
    start: RoughStripes | Stripes
    kind = "wandering"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process

        def measure(states: States) -> Arrays:
            grids = process.lattice.grid(states)
            return {"gap": np.array([interfaces.gap(grid, 1) for grid in grids])}

        states = self.start.draw(process, job.shard.runs, job.rng)
        settling = process.steps(SETTLING * self.lag)
        steps = settling + process.steps(self.lag) * np.arange(SAMPLES + 1)
        paths = [batch["gap"] for batch in series.follow(job.engine(), states, steps, measure)]
        return {
            "squared_shift": np.array([squared_shifts(batch).mean(axis=0) for batch in paths]),
            "time": self.lag * np.array([MULTIPLES] * len(paths), float),
            "batch_runs": np.array(list(map(len, paths))),
        }

    def suffix(self) -> str:
        return f"_t{self.lag}{self.start.label_unless(Stripes())}"

    def last_time(self, process: Process) -> float:
        return (SETTLING + SAMPLES) * self.lag
