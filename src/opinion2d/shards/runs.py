"""Take runs to their end, and tell how each ended."""

import math
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from opinion2d.core.arrays import Arrays, Flags, States
from opinion2d.core.model import OWN_RULE
from opinion2d.core.observables import densities
from opinion2d.core.observables.deadlock import deadlocked
from opinion2d.core.process import NO_LIMIT
from opinion2d.core.stops import Stop
from opinion2d.shards.checkpoints import Checkpoint

if TYPE_CHECKING:
    from opinion2d.engines.engine import Engine

OUTCOMES = ("consensus", "frozen", "time limit")
_LONG_TIME = 100  # times N for the first run to end, and times N^2 for the last
_FIRST_CHECK = 64  # the time at which an Ising run is first checked for deadlock


class Runs:
    """Runs on their way to the end, which comes at `last_step` at the latest.

    A checkpoint saves `measured` with the states, so a resumed experiment can skip what it has.
    """

    def __init__(
        self,
        engine: "Engine",
        start: Callable[[], States],
        last_step: int = NO_LIMIT,
        checkpoint: Checkpoint | None = None,
    ) -> None:
        self.engine, self.process, self.last_step = engine, engine.process, last_step
        self._checkpoint = checkpoint or Checkpoint()
        self.measured = self._checkpoint.load(engine.rng) or {"states": start()}
        self.states = self.measured.pop("states")
        self.steps = self.measured.pop("steps", np.zeros(len(self.states), np.int64))
        self._has_warned = False
        model = self.process.model
        may_agree = not model.spontaneous and len(model.zealots) < 2
        self._may_deadlock = model.update == "ising" and not self.process.on_counts and may_agree

    def ended(self) -> Flags:
        """Return which runs have reached consensus, or never can."""
        ended = Stop.END.is_met(self.states, self.process)
        if self._may_deadlock:
            ended[~ended] = deadlocked(self.states[~ended], self.process.network)
        return ended

    def advance(self, stop: Stop = Stop.END, until: int = NO_LIMIT) -> None:
        """Advance each run to the stop, or to the step `until`."""
        goal = min(until, self.last_step)
        if not self._may_deadlock:
            for _ in self.engine.epochs(self.states, self.steps, stop, goal):
                self._between_epochs()
            return
        # The checks come at fixed times, so that a run's end does not depend on the engine.
        while True:
            is_going = ~self.ended() & ~stop.is_met(self.states, self.process)
            to_next_check = self.steps // 2 + self.process.steps(_FIRST_CHECK)
            limits = np.where(is_going, np.minimum(goal - self.steps, to_next_check), 0)
            if not limits.any():
                return
            self._between_epochs()
            self.steps += self.engine.advance(self.states, stop, limits)

    def advance_about_half(self, stop: Stop) -> None:
        """Advance until the number of runs that are short of the stop falls to a power of two."""
        if self._may_deadlock:
            self.advance(stop)
            return
        goal = None
        for left in self.engine.epochs(self.states, self.steps, stop, self.last_step):
            if goal is None:
                goal = 2 ** math.ceil(math.log2(left)) // 2  # the next power of two below, or 0
            if left <= goal:
                return
            self._between_epochs()

    def advance_chosen(self, chosen: Flags, steps: int) -> None:
        """Give the chosen runs so many steps towards their end."""
        if not self._may_deadlock:
            limits = np.where(chosen, np.minimum(self.last_step - self.steps, steps), 0)
            self.steps += self.engine.advance(self.states, Stop.END, limits)

    def _between_epochs(self) -> None:
        self._warn_if_endless()
        arrays = self.measured | {"states": self.states, "steps": self.steps}
        self._checkpoint.save_if_due(arrays, self.engine.rng)

    def _warn_if_endless(self) -> None:
        """Warn once if a user's rule seems to go on for ever, which cannot always be foreseen."""
        process = self.process
        if self._has_warned or process.model.name != OWN_RULE or self.last_step != NO_LIMIT:
            return
        earliest, latest = process.time(self.steps.min()), process.time(self.steps.max())
        if earliest > _LONG_TIME * process.nodes or latest > _LONG_TIME * process.nodes**2:
            self._has_warned = True
            warnings.warn(
                f"some runs have not ended by t = {latest:g}: if this rule can go on for ever, "
                "give a max_time",
                stacklevel=1,
            )

    def finish(self) -> Arrays:
        """Take all runs to their end, and return when and how each ended."""
        self.advance()
        shares = densities.opinion_densities(self.states, self.process)
        ended = self.ended()
        agreed = ended & (shares.max(axis=1) == 1)
        time = self.process.time(self.steps)
        leading = np.array(self.process.model.opinions, np.int8)[shares.argmax(axis=1)]
        return {
            "consensus_time": np.where(agreed, time, np.nan),
            "winner": np.where(agreed, leading, np.int8(0)),
            "outcome": np.select([agreed, ended], [0, 1], 2).astype(np.int8),  # of OUTCOMES
            "end_time": time,
        }
