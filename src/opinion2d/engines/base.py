"""What every engine offers, and the one loop that carries runs to their end.

Runs advance in legs. Before each leg, the unfinished ones are divided anew into pieces of work.
Each piece has random numbers of its own, so any number of threads gives the same result.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.stops import Stop
from opinion2d.engines import cost, tuning

Chore: TypeAlias = Callable[[], None]
ShareOut: TypeAlias = Callable[[list[Chore]], None]  # does them all, in any order


def in_turn(chores: list[Chore]) -> None:
    for chore in chores:
        chore()


@dataclass
class Task:
    """Runs to advance in place, each until `stop` or until it has made `limit` steps."""

    states: States
    stop: Stop
    limit: int | Ints  # for all runs, or for each
    steps: Ints  # made so far, by run

    def allowed(self, runs: Ints) -> Ints:
        """The steps that these runs may still make."""
        return (self.limit if isinstance(self.limit, int) else self.limit[runs]) - self.steps[runs]


class Piece(NamedTuple):
    runs: Ints
    carry: Callable[[Task, np.random.Generator], None]  # through one leg, as a task of their own


@dataclass
class Engine(ABC):
    """Kernels return to Python several times a second, so that Ctrl-C and progress work."""

    process: Process
    rng: np.random.Generator
    report: Callable[[float], None] = lambda _: None  # told of work done, in `cost`'s seconds
    lanes: int = tuning.AS_MANY_AS_FIT  # the most runs that may share their random choices
    share_out: ShareOut = in_turn

    def __post_init__(self) -> None:
        self.lanes = min(self.lanes, tuning.most_lanes(self.process))

    def advance(self, states: States, stop: Stop = Stop.END, limit: int | Ints = NO_LIMIT) -> Ints:
        """Advance each row of `states` in place, and return the steps that each made.

        A run is left exactly as it was at the step that met `stop`, or after `limit` steps.
        """
        task = Task(states, stop, limit, np.zeros(len(states), np.int64))
        for _ in self.legs(task):
            pass
        return task.steps

    def legs(self, task: Task) -> Iterator[int]:
        """Before each leg, yields how many runs are left. The task and `rng` then fix the rest."""
        going = ~task.stop.is_met(task.states, self.process) & (task.steps < task.limit)

        def do(piece: Piece, rng: np.random.Generator) -> None:
            runs, none = piece.runs, np.zeros_like(piece.runs)
            own = Task(task.states[runs], task.stop, task.allowed(runs), none)
            piece.carry(own, rng)
            task.states[runs] = own.states
            task.steps[runs] += own.steps
            going[runs] = ~own.stop.is_met(own.states, self.process) & (own.steps < own.limit)

        while len(runs := np.flatnonzero(going)):
            yield len(runs)
            first, *others = self.pieces(task, runs)
            chores: list[Chore] = [partial(do, piece, _stream_from(self.rng)) for piece in others]
            self.share_out([partial(do, first, self.rng), *chores])

    @abstractmethod
    def pieces(self, task: Task, runs: Ints) -> list[Piece]:
        """Divide these runs for their next leg."""


def in_parts(runs: Ints, most: int) -> list[Ints]:
    return [runs[start : start + most] for start in range(0, len(runs), most)]


def _stream_from(rng: np.random.Generator) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(rng.integers(2**63, size=2)))


class OneByOne(Engine):
    def pieces(self, task: Task, runs: Ints) -> list[Piece]:
        age = float(task.steps[runs].mean()) * tuning.one_run_step(self.process)
        seconds = tuning.leg_seconds(cost.walk_setup(self.process), age, len(runs))
        return self.pieces_of(seconds, runs)

    def pieces_of(self, seconds: float, runs: Ints) -> list[Piece]:
        """Each run gets about so long."""

        def carry(task: Task, rng: np.random.Generator) -> None:
            for run, limit in enumerate(task.allowed(np.arange(len(task.steps))).tolist()):
                task.steps[run] = self.walk(task.states[run], task.stop, limit, seconds, rng)

        return [Piece(own, carry) for own in in_parts(runs, tuning.runs_per_piece(seconds))]

    @abstractmethod
    def walk(
        self, state: States, stop: Stop, limit: int, seconds: float, rng: np.random.Generator
    ) -> int:
        """Advance one run in place, for at most about so long. Returns the steps that it made."""
