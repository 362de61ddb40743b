"""Taking runs to their end, and telling how each ended."""

from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays, Flags, Ints, States
from opinion2d.core.model.process import NO_LIMIT
from opinion2d.core.model.stops import Stop
from opinion2d.core.observables import densities
from opinion2d.core.observables.deadlock import deadlocked

if TYPE_CHECKING:
    from opinion2d.core.engines.base import Engine

OUTCOMES = ("consensus", "frozen", "time limit")
_FIRST_LOOK = 64  # the time at which an Ising run is first tested for deadlock


class Runs:
    """Runs on their way to the end, which comes at the step `last` at the latest."""

    def __init__(self, engine: "Engine", states: States, last: int = NO_LIMIT) -> None:
        self.engine, self.process, self.states, self.last = engine, engine.process, states, last
        self.steps = np.zeros(len(states), np.int64)
        model = self.process.model
        may_agree = not model.lone_moves and len(model.zealots) < 2
        self._may_deadlock = model.update == "ising" and not self.process.on_counts and may_agree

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
