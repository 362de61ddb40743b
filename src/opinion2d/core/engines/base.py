"""What every engine offers."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.engines import tuning
from opinion2d.core.model.process import NO_LIMIT, Process
from opinion2d.core.model.stops import Stop


@dataclass
class Task:
    """Runs to advance in place, each until `stop` or until it has made `limit` steps."""

    states: States
    stop: Stop
    limit: int | Ints  # for all runs, or for each
    steps: Ints  # made so far, by run

    @property
    def in_lockstep(self) -> bool:
        """Runs with one limit mostly start and end together, so refills would gain nothing."""
        return isinstance(self.limit, int) and self.limit != NO_LIMIT

    def allowed(self, runs: Ints) -> Ints:
        """The steps that these runs may still make."""
        return (self.limit if isinstance(self.limit, int) else self.limit[runs]) - self.steps[runs]


@dataclass
class Engine(ABC):
    """Kernels return to Python several times a second, so that Ctrl-C and progress work."""

    process: Process
    rng: np.random.Generator
    report: Callable[[float], None] = lambda _: None  # told of work done, in `cost`'s seconds
    lanes: int = tuning.AS_MANY_AS_FIT  # the most runs that may share their random choices

    def __post_init__(self) -> None:
        self.lanes = min(self.lanes, tuning.most_lanes(self.process))

    def advance(self, states: States, stop: Stop = Stop.END, limit: int | Ints = NO_LIMIT) -> Ints:
        """Advance each row of `states` in place, and return the steps that each made.

        A run is left exactly as it was at the step that met `stop`, or after `limit` steps.
        """
        task = Task(states, stop, limit, np.zeros(len(states), np.int64))
        if len(runs := np.flatnonzero(~stop.is_met(states, self.process) & (limit > 0))):
            self.finish(task, runs)
        return task.steps

    @abstractmethod
    def finish(self, task: Task, runs: Ints) -> None:
        """Carry these runs of the task to their end."""


class OneByOne(Engine):
    def finish(self, task: Task, runs: Ints) -> None:
        for run, allowed in zip(runs, task.allowed(runs).tolist(), strict=True):
            task.steps[run] += self.walk(task.states[run], task.stop, allowed)

    @abstractmethod
    def walk(self, state: States, stop: Stop, limit: int) -> int:
        """Advance one run in place, and return the steps that it made."""
