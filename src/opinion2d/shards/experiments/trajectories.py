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
from opinion2d.core.starts import Start, Stripes
from opinion2d.engines import cost, durations
from opinion2d.errors import InputError
from opinion2d.reading import opinions
from opinion2d.shards import estimates, series
from opinion2d.shards.ensembles import Ensemble, Experiment, short_digest
from opinion2d.shards.job import Job

if TYPE_CHECKING:
    from opinion2d.engines.multispin.stay import Stay

# Lanes are most correlated in small systems, so these may spend some time on using fewer.
_SPARE_SECONDS, _SPARE_NODE_SECONDS = 10, 500
_MOST_BATCHES = 64  # that a shard tells apart
_LONGEST_RUN = 10  # times the mean


@dataclass(frozen=True)
class AtTimes(Experiment):
    """Both kinds have one name and so one random stream: with one seed, they show the same runs."""

    times: tuple[float, ...]  # rising
    start: Start
    kind = "trajectories"

    @abstractmethod
    def _measure(self, states: States, process: Process) -> Arrays: ...

    @abstractmethod
    def _in_word(self, stay: "Stay", process: Process) -> Arrays: ...

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        batches = list(
            series.follow(
                job.engine(lanes=self._lanes(job.shard)),
                self.start.draw(process, job.shard.runs, job.rng),
                np.array([process.steps(time) for time in self.times]),
                lambda states: self._measure(states, process),
                lambda stay: self._in_word(stay, process),
            )
        )
        sizes = [len(next(iter(batch.values()))) for batch in batches]
        return join(batches) | {"batch_runs": _merged(sizes)}

    def suffix(self) -> str:
        start = "_from_stripes" if isinstance(self.start, Stripes) else self.start.label
        return f"_at{short_digest(self.times)}{start}"

    def seconds(self, ensemble: Ensemble) -> float:
        lanes, steps = self._lanes(ensemble), self._steps(ensemble.process)
        looks = math.ceil(ensemble.runs / lanes) * len(self.times) * cost.CALL_OVERHEAD
        return looks + estimates.in_lockstep(ensemble, steps, lanes)

    def _steps(self, process: Process) -> float:
        ends = process.model.ends_by_sign
        longest = _LONGEST_RUN * durations.run_steps(process) if ends else math.inf
        return min(process.steps(self.times[-1]), longest)

    def _lanes(self, ensemble: Ensemble) -> int:
        """The fewest that the spare time allows."""
        process = ensemble.process
        if process.on_counts:
            return 1
        step = cost.word_step(process, cost.WIDTHS[0])
        each = self._steps(process) * step + len(self.times) * cost.CALL_OVERHEAD
        spare = min(_SPARE_SECONDS, _SPARE_NODE_SECONDS / process.nodes)
        return max(1, min(series.BATCH_RUNS, math.ceil(ensemble.runs * each / spare)))


def _merged(sizes: list[int]) -> Ints:
    groups = np.array_split(sizes, min(len(sizes), _MOST_BATCHES))
    return np.array([group.sum() for group in groups])


def column_names(model: Model) -> list[Any]:
    """Of `densities`."""
    if taken := {"run", "time", "rho"}.intersection(model.names):
        raise InputError(f"the state {min(taken)} has the name of another column: rename it")
    return [*opinions.labels(model), "rho"]


class Trajectories(AtTimes):
    """`densities` holds the share of each opinion, and then rho."""

    def _measure(self, states: States, process: Process) -> Arrays:
        x = densities.opinion_densities(states, process)
        return {"densities": np.column_stack([x, densities.interface_density(states, process)])}

    def _in_word(self, stay: "Stay", process: Process) -> Arrays:
        totals = [process.nodes] * len(process.model.opinions) + [len(process.network.edges)]
        return {"densities": stay.census() / totals}


class Snapshots(AtTimes):
    def _measure(self, states: States, process: Process) -> Arrays:
        return {"opinions": process.model.opinions_in(states).copy()}

    def _in_word(self, stay: "Stay", process: Process) -> Arrays:
        return self._measure(stay.states(), process)
