"""Runs to their end, with one record each."""

import math
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.observables import densities, interfaces, winding
from opinion2d.core.starts import RandomStart, Start, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines import durations
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import POOL, Ensemble, Experiment, Shard
from opinion2d.shards.estimates import Course
from opinion2d.shards.job import Job
from opinion2d.shards.pilot import Pilot
from opinion2d.shards.runs import Runs

UNREAD = -1  # the type of stripes, if the time limit comes before the time to read it
_WAITING = "waiting"  # for their first break; a reading that is dropped at the end
_RELAXED = 4  # coarsening times after which stripes have straightened


@dataclass(frozen=True)
class ToConsensus(Experiment):
    """On the lattice, each run's stripes are read on the way."""

    max_time: float = math.inf
    start: Start = field(default_factory=RandomStart)
    first_stop: ClassVar = Stop.END
    kind = "random"
    smallest_shard = POOL

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        start = partial(self.start.draw, process, job.shard.runs, job.rng)
        engine = job.engine(lanes=self.pilot(job.shard).lanes(job.shard, job.report))
        runs = Runs(engine, start, process.steps(self.max_time), job.checkpoint)
        self._read_on_the_way(runs)
        return runs.readings | runs.finish()

    def pilot(self, ensemble: Ensemble) -> Pilot:
        process = ensemble.process
        return Pilot(process, self.start, self.first_stop, process.steps(self.max_time))

    def _read_on_the_way(self, runs: Runs) -> None:
        process, everyone, readings = runs.process, np.arange(len(runs.states)), runs.readings
        if process.model.names or not isinstance(lattice := process.topology, Lattice):
            readings["stripes"] = np.full(len(everyone), winding.NONE, np.int8)
            return
        coarsening = process.steps(winding.coarsening_time(process))
        types = partial(winding.stripe_types, lattice=lattice)
        if "stripes" not in readings:
            runs.advance(until=coarsening)
            readings["stripes"] = runs.each(types, everyone)
            if runs.last < coarsening:
                readings["stripes"][~runs.ended()] = UNREAD

        if "plateau_rho" not in readings:
            runs.advance(until=_RELAXED * coarsening)
            stripes = readings["stripes"]
            striped = everyone[(stripes > 0) & (runs.last >= _RELAXED * coarsening)]
            lasting = striped[runs.each(types, striped) == stripes[striped]]
            readings["plateau_rho"] = plateau = np.full(len(everyone), np.nan, np.float32)
            plateau[lasting] = runs.each(
                partial(densities.interface_density, process=process), lasting
            )

    def suffix(self) -> str:
        return f"_t{self.max_time!r}" * math.isfinite(self.max_time) + self.start.label

    def seconds(self, ensemble: Ensemble) -> float:
        return self.course(ensemble).total + self.pilot(ensemble).own_seconds(ensemble)

    def course(self, ensemble: Ensemble) -> Course:
        limited = estimates.in_lockstep(ensemble, max(1, ensemble.process.steps(self.max_time)))
        unlimited = estimates.after(
            estimates.without_stripes(ensemble), ensemble, self._tail(ensemble)
        )
        is_cut = self.pilot(ensemble).may_reach_limit or limited < unlimited.total
        return estimates.after(limited, ensemble) if is_cut else unlimited

    def tried_seconds(self, shard: Shard) -> float | None:
        return self.pilot(shard).forecast(shard)

    def _tail(self, ensemble: Ensemble) -> Course:
        return estimates.of_stripes(ensemble)


@dataclass(frozen=True)
class ThroughBreaking(ToConsensus):
    """From two stripes, one of which is measured at the step that breaks it."""

    start: Start = field(default_factory=Stripes)
    first_stop: ClassVar = Stop.BREAKING
    kind = "stripes"

    def _read_on_the_way(self, runs: Runs) -> None:
        """A few broken stripes heal. They rejoin the others, and so need no tail of their own."""
        process, count, readings = runs.process, len(runs.states), runs.readings
        if not readings:
            readings |= {
                "stripes": np.full(count, winding.STRAIGHT, np.int8),
                "breaking_time": np.full(count, np.nan),
                "breaking_gap": np.full(count, np.nan),
                "breaking_reaches": np.full((count, 2, 2), np.nan, np.float32),  # edge, side
                _WAITING: np.ones(count, bool),
            }
        while _WAITING in readings:
            runs.halve(Stop.BREAKING)
            is_met = Stop.BREAKING.is_met(runs.states, process)
            for run in np.flatnonzero(readings[_WAITING] & is_met).tolist():
                _read_a_break(runs, run)
            readings[_WAITING] &= ~is_met & (runs.steps < runs.last)
            if readings[_WAITING].any():
                runs.go_on(is_met, math.ceil(durations.coarsening_steps(process)))
            else:
                del readings[_WAITING]

    def _tail(self, ensemble: Ensemble) -> Course:
        return estimates.of_stripes(ensemble, 1, rows=True)


def _read_a_break(runs: Runs, run: int) -> None:
    process, readings = runs.process, runs.readings
    grid = process.lattice.grid(runs.states[run])
    if np.abs(grid.sum(axis=1)).max() == process.model.extreme * grid.shape[1]:  # and not frozen
        cut = interfaces.cut_sign(grid)
        readings["breaking_time"][run] = process.time(runs.steps[run])
        readings["breaking_gap"][run] = interfaces.gap(grid, cut)
        readings["breaking_reaches"][run] = interfaces.reaches(interfaces.stripe_edges(grid, cut))
