"""Runs to their end, with one record each."""

import math
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from opinion2d.core.arrays import Arrays
from opinion2d.core.model.starts import RandomStart, Start, Stripes
from opinion2d.core.model.stops import Stop
from opinion2d.core.model.topologies import Lattice
from opinion2d.core.observables import densities, interfaces, winding
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble, Experiment, Shard
from opinion2d.shards.job import Job
from opinion2d.shards.pilot import Pilot
from opinion2d.shards.runs import Runs

UNREAD = -1  # the type of stripes, if the time limit comes before the time to read it
_RELAXED = 4  # coarsening times after which stripes have straightened


@dataclass(frozen=True)
class ToConsensus(Experiment):
    """On the lattice, each run's stripes are read on the way."""

    max_time: float = math.inf
    start: Start = field(default_factory=RandomStart)
    first_stop: ClassVar = Stop.END
    kind = "random"
    # Stripes leave a tail that costs as much as 1500 of them, however few the shard holds.
    smallest_shard = 5000

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        states = self.start.draw(process, job.shard.runs, job.rng)
        engine = job.engine(lanes=self.pilot(job.shard).lanes(job.shard, job.report))
        runs = Runs(engine, states, process.steps(self.max_time))
        return self._on_the_way(runs) | runs.finish()

    def pilot(self, ensemble: Ensemble) -> Pilot:
        process = ensemble.process
        return Pilot(process, self.start, self.first_stop, process.steps(self.max_time))

    def _on_the_way(self, runs: Runs) -> Arrays:
        process, states = runs.process, runs.states
        if process.model.names or not isinstance(lattice := process.topology, Lattice):
            return {"stripes": np.full(len(states), winding.NONE, np.int8)}
        coarsening = process.steps(winding.coarsening_time(process))
        runs.advance(until=coarsening)
        stripes = winding.stripe_types(states, lattice)
        if runs.last < coarsening:
            stripes[~runs.ended()] = UNREAD

        runs.advance(until=_RELAXED * coarsening)
        plateau = np.full(len(states), np.nan, np.float32)
        for run in np.flatnonzero((stripes > 0) & (runs.last >= _RELAXED * coarsening)):
            state = states[run : run + 1]
            if winding.stripe_types(state, lattice)[0] == stripes[run]:
                plateau[run] = densities.interface_density(state, process)[0]
        return {"stripes": stripes, "plateau_rho": plateau}

    def suffix(self) -> str:
        return f"_t{self.max_time!r}" * math.isfinite(self.max_time) + self.start.label

    def seconds(self, ensemble: Ensemble) -> float:
        limited = estimates.in_lockstep(ensemble, max(1, ensemble.process.steps(self.max_time)))
        pilot = self.pilot(ensemble)
        runs = limited if pilot.may_reach_limit else min(limited, self._unlimited(ensemble))
        return runs + pilot.own_seconds(ensemble)

    def tried_seconds(self, shard: Shard) -> float | None:
        return self.pilot(shard).forecast(shard)

    def _unlimited(self, ensemble: Ensemble) -> float:
        return estimates.without_stripes(ensemble) + estimates.of_stripes(ensemble)


@dataclass(frozen=True)
class ThroughBreaking(ToConsensus):
    """From two stripes, one of which is measured at the step that breaks it."""

    start: Start = field(default_factory=Stripes)
    first_stop: ClassVar = Stop.BREAKING
    kind = "stripes"
    smallest_shard = 2500

    def _on_the_way(self, runs: Runs) -> Arrays:
        runs.advance(Stop.BREAKING)
        process, count = runs.process, len(runs.states)
        time, gap = np.full((2, count), np.nan)
        reaches = np.full((count, 2, 2), np.nan, np.float32)  # by edge, then side
        for run, grid in enumerate(process.lattice.grid(runs.states)):
            if np.abs(grid.sum(axis=1)).max() == process.model.extreme * grid.shape[1]:
                cut = interfaces.cut_sign(grid)
                time[run], gap[run] = process.time(runs.steps[run]), interfaces.gap(grid, cut)
                reaches[run] = interfaces.reaches(interfaces.stripe_edges(grid, cut))
        return {
            "stripes": np.full(count, winding.STRAIGHT, np.int8),
            "breaking_time": time,
            "breaking_gap": gap,
            "breaking_reaches": reaches,
        }

    def _unlimited(self, ensemble: Ensemble) -> float:
        return estimates.without_stripes(ensemble) + estimates.of_stripes(ensemble, 1, rows=True)
