"""Each run at given times: its densities, or its whole state."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from opinion2d.core.arrays import Arrays, Ints, States, join
from opinion2d.core.model import Model
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart, Start
from opinion2d.errors import InputError
from opinion2d.shards import series
from opinion2d.shards.ensembles import Ensemble, Experiment, short_digest
from opinion2d.shards.job import Job

if TYPE_CHECKING:
    from opinion2d.engines.packed_runs import PackedRuns

# Replicas are most correlated in small systems, so these may spend some steps on smaller batches.
_SPARE_STEPS, _SPARE_NODE_STEPS = 2e9, 1e11
_STEPS_PER_MEASUREMENT = 10_000  # that cost as much
_LONGEST_RUN = 20  # times N^2 steps
_MOST_BATCHES = 64  # that a shard tells apart


@dataclass(frozen=True)
class AtTimes(Experiment):
    """Measure each run at these times.

    Both kinds have one name, and so one random stream: with one seed, they show the same runs.
    """

    times: tuple[float, ...]  # rising
    start: Start
    kind = "trajectories"

    @abstractmethod
    def _measure(self, states: States, process: Process) -> Arrays: ...

    @abstractmethod
    def _measure_packed(self, packed: "PackedRuns", process: Process) -> Arrays: ...

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        batches = list(
            series.follow(
                job.engine(most_replicas=self.most_replicas(job.shard)),
                self.start.draw(process, job.shard.runs, job.rng),
                np.array([process.steps(time) for time in self.times]),
                lambda states: self._measure(states, process),
                lambda packed: self._measure_packed(packed, process),
            )
        )
        sizes = [len(next(iter(batch.values()))) for batch in batches]
        return join(batches) | {"batch_runs": _merge_batches(sizes)}

    def suffix(self) -> str:
        start = self.start.label_unless(RandomStart())
        return f"_at{short_digest(self.times)}{start}"

    def last_time(self, process: Process) -> float:
        return self.times[-1]

    def most_replicas(self, ensemble: Ensemble) -> int:
        """Return the fewest replicas in a batch that the spare steps allow."""
        process, nodes = ensemble.process, ensemble.process.nodes
        steps = process.steps(self.times[-1])
        if process.model.ends_by_sign:
            steps = min(steps, _LONGEST_RUN * nodes**2)
        steps_per_run = steps + len(self.times) * _STEPS_PER_MEASUREMENT
        spare_steps = min(_SPARE_STEPS, _SPARE_NODE_STEPS / nodes)
        return max(
            1, min(series.BATCH_RUNS, math.ceil(ensemble.runs * steps_per_run / spare_steps))
        )


def _merge_batches(sizes: list[int]) -> Ints:
    """Return the sizes of batches, with neighbours joined where there are too many."""
    groups = np.array_split(sizes, min(len(sizes), _MOST_BATCHES))
    return np.array([group.sum() for group in groups])


def column_names(model: Model) -> list[Any]:
    """Return the names of the columns of `densities`."""
    taken = {"run", "time", "rho"}.intersection(model.names)
    if taken:
        raise InputError(f"the state {min(taken)} has the name of another column: rename it")
    return [*(model.names or model.opinions), "rho"]


class Trajectories(AtTimes):
    """The share of each opinion and then rho, as `densities` of shape (runs, times, columns)."""

    def _measure(self, states: States, process: Process) -> Arrays:
        x = densities.opinion_densities(states, process)
        return {"densities": np.column_stack([x, densities.interface_density(states, process)])}

    def _measure_packed(self, packed: "PackedRuns", process: Process) -> Arrays:
        totals = [process.nodes] * len(process.model.opinions) + [len(process.network.edges)]
        return {"densities": packed.counts() / totals}


class Snapshots(AtTimes):
    """The opinion of every node, as `opinions` of shape (runs, times, nodes)."""

    def _measure(self, states: States, process: Process) -> Arrays:
        return {"opinions": process.model.opinions_in(states).copy()}

    def _measure_packed(self, packed: "PackedRuns", process: Process) -> Arrays:
        return self._measure(packed.states(), process)
