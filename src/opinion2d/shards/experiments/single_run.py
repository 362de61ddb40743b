"""One run of a wanted type, followed from start to consensus."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays, States, join
from opinion2d.core.observables import densities, winding
from opinion2d.core.observables.winding import STRIPE_TYPES
from opinion2d.core.process import NO_LIMIT
from opinion2d.core.starts import RandomStart, Stripes
from opinion2d.core.stops import Stop
from opinion2d.errors import InputError
from opinion2d.shards.ensembles import Experiment
from opinion2d.shards.job import Job

if TYPE_CHECKING:
    from opinion2d.engines.engine import Engine

_GROWTH = 1.04  # of the time from one sample to the next
_SNAPSHOT_EVERY = 4  # samples
_MOST_ATTEMPTS = 1000


@dataclass
class _SampledRun:
    engine: "Engine"
    states: States
    steps: int = 0
    samples: list[Arrays] = field(default_factory=list)
    snapshots: dict[int, States] = field(default_factory=dict)  # by sample

    def follow(self, stop: Stop, until: int = NO_LIMIT, clock_from: int = 0) -> None:
        """Sample at growing intervals, up to the stop or the step `until`, and keep the end."""
        process = self.engine.process
        until = min(until, process.steps(process.model.max_time))
        for _ in self._advance_between_samples(stop, until, clock_from):
            if len(self.samples) % _SNAPSHOT_EVERY == 0:
                self.snapshots[len(self.samples)] = self.states[0].copy()
            self._sample()
        self.snapshots[len(self.samples) - 1] = self.states[0].copy()

    def _advance_between_samples(self, stop: Stop, until: int, clock_from: int) -> Iterator[None]:
        process = self.engine.process
        if not self.samples:
            yield
        while self.steps < until and not stop.is_met(self.states, process)[0]:
            interval = max(process.steps(0.25), int((_GROWTH - 1) * (self.steps - clock_from)))
            limit = min(interval, until - self.steps)
            self.steps += int(self.engine.advance(self.states, stop, limit)[0])
            yield

    def _sample(self) -> None:
        process = self.engine.process
        self.samples.append(
            {
                "time": process.time(np.array([self.steps])),
                "densities": densities.opinion_densities(self.states, process),
                "rho": densities.interface_density(self.states, process),
            }
        )


@dataclass(frozen=True)
class SingleRun(Experiment):
    """The first run with the wanted stripes, in the order of their seeds.

    `milestone` is the sample at which one sign died or, from stripes, one of them broke. If the
    run froze or was cut before, it is the last. `attempt` is -1 if no run had the wanted type.
    """

    wanted: str  # one of STRIPE_TYPES; "any"; or "stripes", to start from them
    is_optional: bool = False  # whether a model may lack that type, or that is an error

    @property
    def kind(self) -> str:
        return f"single-{self.wanted}"

    def suffix(self) -> str:
        return "_optional" if self.is_optional else ""

    def simulate(self, job: Job) -> Arrays:
        attempt, run = self._first_of_type(job)
        run.follow(Stop.BREAKING if self.wanted == "stripes" else Stop.ONE_SIGN)
        milestone = len(run.samples) - 1
        run.follow(Stop.END, clock_from=run.steps)
        return join(run.samples) | {
            "attempt": np.array([attempt]),
            "has_ended": Stop.END.is_met(run.states, job.shard.process),
            "milestone": np.array([milestone]),
            "snapshot_samples": np.array(list(run.snapshots)),
            "snapshots": np.array(list(run.snapshots.values())),
        }

    def _first_of_type(self, job: Job) -> tuple[int, _SampledRun]:
        process, engine = job.shard.process, job.engine()
        if self.wanted == "stripes":
            return 0, _SampledRun(engine, Stripes().draw(process, 1, job.rng))
        for attempt in range(_MOST_ATTEMPTS):
            rng = job.shard.stream(f"attempt {attempt}")
            run = _SampledRun(replace(engine, rng=rng), RandomStart().draw(process, 1, rng))
            if self.wanted == "any":
                return attempt, run
            run.follow(Stop.ONE_SIGN, until=process.steps(winding.coarsening_time(process)))
            if STRIPE_TYPES[winding.stripe_types(run.states, process.lattice)[0]] == self.wanted:
                return attempt, run
        if self.is_optional:
            return -1, run
        raise InputError(
            f"single_runs.side = {process.lattice.rows}: none of {_MOST_ATTEMPTS} runs at r = "
            f"{process.model.r} had stripes of type '{self.wanted}'; take a larger side or r"
        )
