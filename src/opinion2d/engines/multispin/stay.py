"""Runs that stay in their word between looks, so that they are packed only once."""

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import NO_LIMIT
from opinion2d.core.stops import Stop
from opinion2d.engines import cost, tuning
from opinion2d.engines.base import Engine, Task
from opinion2d.engines.multispin.census import census
from opinion2d.engines.multispin.crew import Crew
from opinion2d.engines.multispin.engine import SlicedEngine, scatter
from opinion2d.engines.multispin.history import last_logged

_BUSY_SHARE = 1 / 4  # of the runs; with fewer, the ones that have ended waste the word


def can_stay(engine: Engine, runs: int) -> bool:
    process = engine.process
    if not (isinstance(engine, SlicedEngine) and tuning.may_share(engine.lanes, runs)):
        return False
    step, alone = cost.whole_step(process, runs), tuning.one_run_step(process)
    return runs <= engine.lanes and runs * alone > step


class Stay:
    """A run that has ended needs no care, since nothing in it can change."""

    def __init__(self, engine: Engine, states: States) -> None:
        self._states, self._runs = states, np.arange(len(states))
        self._put_back = scatter(states, engine.process, engine.rng)
        task = Task(states, Stop.END, NO_LIMIT, np.zeros(len(states), np.int64))
        self._crew = Crew(
            engine.process, task, cost.word_width(len(states)), engine.rng, engine.report
        )

    def advance(self, steps: int) -> int:
        """Returns the steps that are left, if it gives up because most runs have ended."""
        crew = self._crew
        while steps:
            crew.step(min(steps, crew.block))
            steps = max(0, steps - crew.block)
            if (
                steps
                and (last_logged(crew.history, crew.block, self._runs) > 0).mean() < _BUSY_SHARE
            ):
                break
        return steps

    def census(self) -> Ints:
        return census(self._crew.lanes, self._crew.process)[self._runs]

    def states(self) -> States:
        """Brings the array that was given up to date."""
        self._crew.lanes.write_back(self._runs)
        self._put_back()
        return self._states
