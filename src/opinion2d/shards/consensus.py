"""Runs to their end, with one record each."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays, Flags, Ints, States
from opinion2d.core.model.process import NO_LIMIT
from opinion2d.core.model.starts import RandomStart, Start, Stripes
from opinion2d.core.model.stops import Stop
from opinion2d.core.model.topologies import Lattice, Network
from opinion2d.core.observables import densities, interfaces, winding
from opinion2d.core.observables.deadlock import deadlocked
from opinion2d.shards import estimates
from opinion2d.shards.ensembles import Ensemble, Experiment
from opinion2d.shards.job import Job

if TYPE_CHECKING:
    from opinion2d.core.engines.base import Engine

OUTCOMES = ("consensus", "frozen", "time limit")
UNREAD = -1  # the type of stripes, if the time limit comes before the time to read it
_RELAXED = 4  # coarsening times after which stripes have straightened
_FIRST_LOOK = 64  # the time at which an Ising run is first tested for deadlock


class Runs:
    """Runs on their way to the end, which comes at the step `last` at the latest."""

    def __init__(self, engine: "Engine", states: States, last: int = NO_LIMIT) -> None:
        self.engine, self.process, self.states, self.last = engine, engine.process, states, last
        self.steps = np.zeros(len(states), np.int64)
        self._may_deadlock = self.process.model.update == "ising" and isinstance(
            self.process.topology, Network
        )

    def ended(self) -> Flags:
        ended = Stop.END.is_met(self.states, self.process)
        if self._may_deadlock:
            ended[~ended] = deadlocked(self.states[~ended], self.process.network)
        return ended

    def advance(self, stop: Stop = Stop.END, until: int = NO_LIMIT) -> None:
        """To the stop, or to the step `until`."""
        goal = min(until, self.last)
        if not self._may_deadlock:
            self.steps += self.engine.advance(self.states, stop, self._limit(goal, until))
            return
        # Looks come at fixed times, so that a run's end does not depend on the engine.
        while (going := ~self.ended() & ~stop.is_met(self.states, self.process)).any():
            leg = self.steps // 2 + self.process.steps(_FIRST_LOOK)
            if not (limits := np.minimum(goal - self.steps, leg) * going).any():
                return
            self.steps += self.engine.advance(self.states, stop, limits)

    def _limit(self, goal: int, until: int) -> int | Ints:
        if goal == NO_LIMIT:
            return NO_LIMIT
        return goal - self.steps if until == NO_LIMIT else goal - int(self.steps.max())

    def finish(self) -> Arrays:
        self.advance()
        shares, ended = densities.opinion_densities(self.states, self.process), self.ended()
        agreed, time = ended & (shares.max(axis=1) == 1), self.process.time(self.steps)
        leading = np.array(self.process.model.opinions, np.int8)[shares.argmax(axis=1)]
        return {
            "consensus_time": np.where(agreed, time, np.nan),
            "winner": leading * agreed,
            "outcome": np.select([agreed, ended], [0, 1], 2).astype(np.int8),  # of OUTCOMES
            "end_time": time,
        }


@dataclass(frozen=True)
class ToConsensus(Experiment):
    """From a random start. On the lattice, each run's stripes are read on the way."""

    max_time: float = math.inf
    start: Start = field(default_factory=RandomStart)
    kind = "random"
    # Stripes leave a tail that costs as much as 1500 of them, however few the shard holds.
    smallest_shard = 5000

    def simulate(self, job: Job) -> Arrays:
        process = job.shard.process
        states = self.start.draw(process, job.shard.runs, job.rng)
        runs = Runs(job.engine(), states, process.steps(self.max_time))
        return self._on_the_way(runs) | runs.finish()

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
        return f"_t{self.max_time!r}" if math.isfinite(self.max_time) else ""

    def seconds(self, ensemble: Ensemble) -> float:
        limited = estimates.in_lockstep(ensemble, ensemble.process.steps(self.max_time))
        return limited if ensemble.model.names else min(limited, self._unlimited(ensemble))

    def _unlimited(self, ensemble: Ensemble) -> float:
        return estimates.without_stripes(ensemble) + estimates.of_stripes(ensemble)


@dataclass(frozen=True)
class ThroughBreaking(ToConsensus):
    """From two stripes, one of which is measured at the step that breaks it."""

    start: Start = field(default_factory=Stripes)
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
