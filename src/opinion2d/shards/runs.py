"""Taking runs to their end, and telling how each ended."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Arrays, Flags, Ints, States
from opinion2d.core.observables import densities
from opinion2d.core.observables.deadlock import deadlocked
from opinion2d.core.process import NO_LIMIT
from opinion2d.core.stops import Stop
from opinion2d.engines.base import Engine, Task
from opinion2d.shards.checkpoints import Checkpoint

OUTCOMES = ("consensus", "frozen", "time limit")
_RUNS_PER_CHORE = 250
_FIRST_LOOK = 64  # the time at which an Ising run is first tested for deadlock


class Runs:
    """Runs on their way to the end, which comes at the step `last` at the latest."""

    def __init__(
        self,
        engine: Engine,
        start: Callable[[], States],
        last: int = NO_LIMIT,
        checkpoint: Checkpoint | None = None,
    ) -> None:
        self.engine, self.process, self.last = engine, engine.process, last
        self._checkpoint = checkpoint or Checkpoint()
        # Saved with the runs, so that an experiment that resumes can skip what it has read.
        self.readings = self._checkpoint.load(engine.rng) or {"states": start()}
        self.states = self.readings.pop("states")
        self.steps = self.readings.pop("steps", np.zeros(len(self.states), np.int64))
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
            for left in self.engine.legs(Task(self.states, stop, goal, self.steps)):
                self._offer(left)
            return
        # Looks come at fixed times, so that a run's end does not depend on the engine.
        while (going := ~self.ended() & ~stop.is_met(self.states, self.process)).any():
            leg = self.steps // 2 + self.process.steps(_FIRST_LOOK)
            if not (limits := np.minimum(goal - self.steps, leg) * going).any():
                return
            self._offer(int(going.sum()))
            self.steps += self.engine.advance(self.states, stop, limits)

    def halve(self, stop: Stop) -> None:
        """Advance until the number of runs that are short of the stop falls to a power of two."""
        if self._may_deadlock:
            self.advance(stop)
            return
        goal = None
        for left in self.engine.legs(Task(self.states, stop, self.last, self.steps)):
            goal = 2 ** (left - 1).bit_length() // 2 if goal is None else goal
            if left <= goal:
                return
            self._offer(left)

    def go_on(self, chosen: Flags, steps: int) -> None:
        """Give these runs so many steps towards their end."""
        if not self._may_deadlock:
            limit = np.minimum(self.last, self.steps + chosen * steps)
            for _ in self.engine.legs(Task(self.states, Stop.END, limit, self.steps)):
                pass

    def _offer(self, left: int) -> None:
        everything = self.readings | {"states": self.states, "steps": self.steps}
        self._checkpoint.offer(everything, self.engine.rng, left)

    def each(self, read: Callable[[States], NDArray[Any]], runs: Ints) -> NDArray[Any]:
        """What `read` gives for these runs, on all the job's cores."""
        parts, found = np.array_split(runs, len(runs) // _RUNS_PER_CHORE + 1), {}

        def read_part(number: int) -> None:
            found[number] = read(self.states[parts[number]])

        self.engine.share_out([partial(read_part, number) for number in range(len(parts))])
        return np.concatenate([found[number] for number in range(len(parts))])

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
