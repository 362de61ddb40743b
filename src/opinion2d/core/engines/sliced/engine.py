"""The bit-sliced engine: for each leg it packs the runs into full words, folded where they fit."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.engines import cost, tuning
from opinion2d.core.engines.base import Engine, Piece, Task
from opinion2d.core.engines.sliced import folding
from opinion2d.core.engines.sliced.crew import Crew
from opinion2d.core.engines.sliced.lanes import rotate_rows
from opinion2d.core.engines.sliced.seams import new_fold
from opinion2d.core.model.process import Process
from opinion2d.core.model.stops import Stop
from opinion2d.core.model.topologies import Lattice


class Load(NamedTuple):
    """The runs that will share a word."""

    runs: Ints
    step_cost: float  # of all lanes, for each step of the whole network
    columns: int = 0  # of their fold, if they have one


class SlicedEngine(Engine):
    def pieces(self, task: Task, runs: Ints) -> list[Piece]:
        return self.pieces_of(self.leg_seconds(task, loads := self.loads(task, runs)), loads)

    def loads(self, task: Task, runs: Ints) -> list[Load]:
        """Runs that need the fewest columns go together, so that the wide ones hold up few."""
        process, most, loads = self.process, max(1, self.lanes), []
        need, usual = np.zeros_like(runs), 0.0
        if folding.can_fold(process, task.stop) and tuning.repays_a_fold(
            process, int(task.allowed(runs).max())
        ):
            need = folding.survey(task.states, runs, process, task.stop)[0].sum(axis=1)
            order = np.argsort(need, kind="stable")
            runs, need, usual = runs[order], need[order], float(np.median(need))
            if columns := tuning.fold_columns(process, usual, usual):
                most = min(most, cost.fold_lanes(process, columns))
        for start in range(0, len(runs), most):
            own = runs[start : start + most]
            columns = (
                tuning.fold_columns(process, usual, need[start + len(own) - 1]) if usual else 0
            )
            step = cost.whole_step(process, len(own), task.stop is Stop.BREAKING, columns)
            loads.append(Load(own, step, columns))
        return loads

    def leg_seconds(self, task: Task, loads: list[Load]) -> float:
        runs, step_cost, _ = loads[0]
        age = float(task.steps[runs].mean()) * step_cost
        return tuning.leg_seconds(cost.word_setup(self.process, len(runs)), age, len(loads))

    def pieces_of(self, seconds: float, loads: list[Load]) -> list[Piece]:
        """Each word gets about so long."""
        return [Piece(load.runs, partial(self._carry, load, seconds)) for load in loads]

    def _carry(self, load: Load, seconds: float, task: Task, rng: np.random.Generator) -> None:
        steps = tuning.leg_steps(np.asarray(task.limit), seconds / load.step_cost)
        if load.columns:
            self._on_a_fold(load.columns, Task(task.states, task.stop, steps, task.steps), rng)
            return
        put_back = scatter(task.states, self.process, rng)
        leg, width = Task(task.states, task.stop, steps, task.steps), cost.word_width(len(steps))
        Crew(self.process, leg, width, rng, self.report).work()
        put_back()

    def _on_a_fold(self, columns: int, task: Task, rng: np.random.Generator) -> None:
        process, lattice, runs = self.process, self.process.lattice, np.arange(len(task.steps))
        needed, turned = folding.survey(task.states, runs, process, task.stop)
        shown, grids = folding.columns_to_show(needed, columns, rng), lattice.grid(task.states)
        folded, steps = folding.fold(grids, turned, shown), task.allowed(runs)
        limit = folding.shown_steps(steps, columns / lattice.columns, rng)

        leg = Task(folded.reshape(len(runs), -1), task.stop, limit, np.zeros_like(runs))
        narrow = Process(process.model, Lattice(lattice.rows, columns))
        fold = new_fold(lattice.columns, shown, width := cost.word_width(len(runs)))
        left = Crew(narrow, leg, width, rng, self.report, fold).work()

        folding.unfold(grids, turned, fold.shown, folded)
        task.steps[:] = steps
        task.steps[left] = folding.whole_steps(leg.steps[left], limit[left], steps[left], rng)


def scatter(states: States, process: Process, rng: np.random.Generator) -> Callable[[], None]:
    """Shift each run round the torus, and return what undoes that.

    Runs with their interfaces in the same columns would feel the same bonds alike.
    """
    if not isinstance(lattice := process.topology, Lattice):
        return lambda: None
    shifts = rng.integers(lattice.columns, size=len(states))
    rotate_rows(lattice.grid(states), shifts)
    return lambda: rotate_rows(lattice.grid(states), -shifts)
