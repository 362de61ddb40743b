"""Runs to their end, from a random start or from stripes, with one record each."""

import math
from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.observables import densities, interfaces, winding
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart, Start, Stripes
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job
from opinion2d.shards.pilot import Pilot
from opinion2d.shards.runs import Runs

UNREAD = -1  # for stripes off the lattice, without signs, or cut before they were measured
_UNBROKEN = "unbroken"  # the runs that wait for their first break; dropped at the end
_RELAXED = 4  # coarsening times after which stripes have straightened
_AFTER_BREAKING = 2  # coarsening times in which most broken stripes vanish, or heal


@dataclass(frozen=True)
class ToConsensus(Experiment):
    """Run to consensus. On the lattice, measure each run's stripes on the way."""

    max_time: float = math.inf
    start: Start = field(default_factory=RandomStart)
    usual_start: ClassVar[Start] = RandomStart()
    first_stop: ClassVar = Stop.END
    kind = "random"

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        start = partial(self.start.draw, process, job.shard.runs, job.rng)
        replicas = self.pilot(job.shard).most_replicas(job.shard, job.report)
        engine = job.engine(most_replicas=replicas)
        runs = Runs(engine, start, process.steps(self.max_time), job.checkpoint)
        self._measure_on_the_way(runs)
        return runs.measured | runs.finish()

    def pilot(self, ensemble: Ensemble) -> Pilot:
        """Return the trial runs that decide how many replicas may share their draws."""
        process = ensemble.process
        return Pilot(process, self.start, self.first_stop, process.steps(self.max_time))

    def _measure_on_the_way(self, runs: Runs) -> None:
        process, measured, count = runs.process, runs.measured, len(runs.states)
        lattice = process.topology
        if process.model.names or not isinstance(lattice, Lattice):
            measured["stripes"] = np.full(count, UNREAD, np.int8)
            return
        coarsening = process.steps(winding.coarsening_time(process))
        if "stripes" not in measured:
            runs.advance(until=coarsening)
            measured["stripes"] = winding.stripe_types(runs.states, lattice)
            if runs.last_step < coarsening:
                measured["stripes"][~runs.ended()] = UNREAD

        if "plateau_rho" not in measured:
            runs.advance(until=_RELAXED * coarsening)
            measured["plateau_rho"] = np.full(count, np.nan, np.float32)
            if runs.last_step >= _RELAXED * coarsening:
                striped = np.flatnonzero(measured["stripes"] > 0)
                now = winding.stripe_types(runs.states[striped], lattice)
                lasting = striped[now == measured["stripes"][striped]]
                rho = densities.interface_density(runs.states[lasting], process)
                measured["plateau_rho"][lasting] = rho

    def last_time(self, process: Process) -> float:
        return self.max_time

    def suffix(self) -> str:
        limit = f"_t{self.max_time!r}" if math.isfinite(self.max_time) else ""
        return limit + self.start.label_unless(self.usual_start)


@dataclass(frozen=True)
class ThroughBreaking(ToConsensus):
    """Run from two stripes to consensus, and measure the stripe that breaks at that very step.

    `breaking_gap` is the stripe's area over its length, the main definition of the gap. The arrays
    with `outer` and `unsettled` in their names follow the functions of those names in `interfaces`.
    """

    start: Start = field(default_factory=Stripes)
    usual_start: ClassVar[Start] = Stripes()
    first_stop: ClassVar = Stop.BREAKING
    kind = "stripes"

    def _measure_on_the_way(self, runs: Runs) -> None:
        process, measured, count = runs.process, runs.measured, len(runs.states)
        if not measured:
            measured |= {
                "stripes": np.full(count, winding.STRAIGHT, np.int8),
                "breaking_time": np.full(count, np.nan),
                "breaking_gap": np.full(count, np.nan),
                "breaking_reaches": np.full((count, 2, 2), np.nan, np.float32),  # edge, side
                "breaking_outer_gap": np.full(count, np.nan),
                "breaking_outer_reaches": np.full((count, 2, 2), np.nan, np.float32),
                "breaking_unsettled_gap": np.full(count, np.nan),
                _UNBROKEN: np.ones(count, bool),
            }
        # A few broken stripes heal. They go on beside the unbroken runs, which keeps words full.
        while _UNBROKEN in measured:
            runs.advance_about_half(Stop.BREAKING)
            is_broken = Stop.BREAKING.is_met(runs.states, process)
            for run in np.flatnonzero(measured[_UNBROKEN] & is_broken).tolist():
                _measure_breaking(runs, run)
            measured[_UNBROKEN] &= ~is_broken & (runs.steps < runs.last_step)
            if measured[_UNBROKEN].any():
                time = _AFTER_BREAKING * winding.coarsening_time(process)
                runs.advance_chosen(is_broken, process.steps(time))
            else:
                del measured[_UNBROKEN]


def _measure_breaking(runs: Runs, run: int) -> None:
    process, measured = runs.process, runs.measured
    grid = process.lattice.grid(runs.states[run])
    has_full_row = np.abs(grid.sum(axis=1)).max() == process.model.extreme * grid.shape[1]
    if has_full_row:  # or else the run froze
        cut = interfaces.cut_sign(grid)
        measured["breaking_time"][run] = process.time(runs.steps[run])
        measured["breaking_gap"][run] = interfaces.gap(grid, cut)
        measured["breaking_reaches"][run] = interfaces.reaches(interfaces.stripe_edges(grid, cut))
        left, right = outer = interfaces.outer_edges(grid, cut)
        measured["breaking_outer_gap"][run] = (right - left).mean()
        measured["breaking_outer_reaches"][run] = interfaces.reaches(outer)
        winner = -cut * process.model.extreme
        measured["breaking_unsettled_gap"][run] = interfaces.unsettled_gap(grid, winner)
