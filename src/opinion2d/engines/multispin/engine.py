"""The bit-sliced engine: for each leg it packs the runs into full words, folded where they fit."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines import cost, tuning
from opinion2d.engines.base import Engine, Piece, Task, in_parts
from opinion2d.engines.multispin import folding
from opinion2d.engines.multispin.crew import Crew
from opinion2d.engines.multispin.lanes import rotate_rows
from opinion2d.engines.multispin.seams import new_fold


class Load(NamedTuple):
    """The runs that will share a word."""

    runs: Ints
    step_cost: float  # of all lanes, for each step of the whole network
    columns: int = 0  # of their fold, if they have one
    is_safe: bool = False  # from breaking, with room to spare


class SlicedEngine(Engine):
    def pieces(self, task: Task, runs: Ints) -> list[Piece]:
        return self.pieces_of(self.leg_seconds(task, loads := self.loads(task, runs)), loads)

    def loads(self, task: Task, runs: Ints) -> list[Load]:
        process, watching = self.process, task.stop is Stop.BREAKING
        allowed = int(task.allowed(runs).max())
        if folding.can_fold(process, task.stop) and tuning.repays_a_fold(process, allowed):
            return self._folded_loads(task, runs)
        words = in_parts(runs, max(1, self.lanes))
        return [Load(own, cost.whole_step(process, len(own), watching)) for own in words]

    def _folded_loads(self, task: Task, runs: Ints) -> list[Load]:
        """Like runs go together, so that those which are wide or near breaking hold up few."""
        process, watching, loads = self.process, task.stop is Stop.BREAKING, []
        pure = folding.survey(task.states, runs, process, task.stop)[0]
        need = folding.needed(pure).sum(axis=1)
        usual_columns = tuning.fold_columns(process, usual := float(np.median(need)), usual)
        room = tuning.safe_room(usual_columns - need)
        is_safe = watching & (folding.clearance(pure) >= room)
        most = max(1, min(self.lanes, cost.FOLD_LANES) if usual_columns else self.lanes)
        for own in in_parts(np.lexsort((need, ~is_safe)), most):
            columns = tuning.fold_columns(process, usual, need[own].max())
            safe = bool(columns and is_safe[own].all())
            step = cost.whole_step(process, len(own), watching and not safe, columns)
            loads.append(Load(runs[own], step, columns, safe))
        return loads

    def leg_seconds(self, task: Task, loads: list[Load]) -> float:
        runs, step_cost, *_ = loads[0]
        age = float(task.steps[runs].mean()) * step_cost
        return tuning.leg_seconds(cost.word_setup(self.process, len(runs)), age, len(loads))

    def pieces_of(self, seconds: float, loads: list[Load]) -> list[Piece]:
        """Each word gets about so long."""
        return [Piece(load.runs, partial(self._carry, load, seconds)) for load in loads]

    def _carry(self, load: Load, seconds: float, task: Task, rng: np.random.Generator) -> None:
        steps = tuning.leg_steps(np.asarray(task.limit), seconds / load.step_cost)
        leg = Task(task.states, task.stop, steps, task.steps)
        if load.columns:
            self._on_a_fold(load, leg, rng)
            return
        put_back = scatter(task.states, self.process, rng)
        Crew(self.process, leg, cost.word_width(len(steps)), rng, self.report).work()
        put_back()

    def _on_a_fold(self, load: Load, task: Task, rng: np.random.Generator) -> None:
        process, lattice, runs = self.process, self.process.lattice, np.arange(len(task.steps))
        pure, turned = folding.survey(task.states, runs, process, task.stop)
        shown = folding.columns_to_show(pure, load.columns, rng)
        grids, steps = lattice.grid(task.states), task.allowed(runs)
        folded = folding.fold(grids, turned, shown)
        limit = folding.shown_steps(steps, load.columns / lattice.columns, rng)

        leg = Task(folded.reshape(len(runs), -1), task.stop, limit, np.zeros_like(runs))
        narrow = Process(process.model, Lattice(lattice.rows, load.columns))
        fold = new_fold(pure, shown, width := cost.word_width(len(runs)), load.is_safe)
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
