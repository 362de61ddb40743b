"""The bit-sliced engine: it keeps the lanes of a wide word full, and narrows it in the tail."""

from collections.abc import Callable

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.engines import cost, tuning
from opinion2d.core.engines.base import Engine, Task
from opinion2d.core.engines.sliced.breaking import Watch, new_watch
from opinion2d.core.engines.sliced.circuit import Log, circuit_of, code_of, draw_of
from opinion2d.core.engines.sliced.dice import new_dice
from opinion2d.core.engines.sliced.history import last_logged, new_history
from opinion2d.core.engines.sliced.lanes import Lanes, lanes_in, rotate_rows
from opinion2d.core.engines.sliced.stepping import advance
from opinion2d.core.engines.sliced.words import Words
from opinion2d.core.model.stops import Stop, are_frozen
from opinion2d.core.model.topologies import Lattice


class SlicedEngine(Engine):
    def finish(self, task: Task, runs: Ints) -> None:
        self.finish_all_but(0, task, runs)

    def finish_all_but(self, few: int, task: Task, runs: Ints) -> Ints:
        """Finish runs while more than `few` share a word. Returns those left unfinished."""
        put_back = self.scatter(task.states, runs)
        most = max(1, self.lanes)
        queues = -(-len(runs) // most) if task.in_lockstep else 1
        left = []
        for queue in np.array_split(runs, max(1, queues)):
            while len(queue) > few:
                queue = self._work_through(task, queue, most, few)
            left.append(queue)
        put_back()
        return np.concatenate(left)

    def scatter(self, states: States, runs: Ints) -> Callable[[], None]:
        """Shift each run round the torus, and return what undoes that.

        Runs with their interfaces in the same columns would feel the same bonds alike.
        """
        if not isinstance(lattice := self.process.topology, Lattice):
            return lambda: None
        shifts = self.rng.integers(lattice.columns, size=len(runs))
        rotate_rows(lattice.grid(states), runs, shifts)
        return lambda: rotate_rows(lattice.grid(states), runs, -shifts)

    def _work_through(self, task: Task, waiting: Ints, most: int, few: int) -> Ints:
        """Use one width of word until the runs left, which are returned, fit a narrower one."""
        width = cost.word_width(min(len(waiting), most))
        until, crew = max(few, tuning.narrower_width(width)), Crew(self, task, width)
        while len(waiting) + len(crew.lanes.occupied()) > until:
            room = most - len(crew.lanes.occupied())
            if room and len(waiting):
                crew.lanes.fill(task.states, waiting[:room])
                waiting = waiting[room:]
            waiting = np.concatenate([crew.make_a_block(), waiting])
        return np.concatenate([crew.release(crew.lanes.occupied()), waiting])


class Crew:
    """The runs of a task that share a word."""

    def __init__(self, engine: Engine, task: Task, width: int) -> None:
        process, model = engine.process, engine.process.model
        self.process, self.task, self.report = process, task, engine.report
        self.watching = task.stop is Stop.BREAKING
        self.replaying = task.stop.level(process) < model.extreme
        log = Log.CHANGE if self.watching else Log.OPPOSITION if self.replaying else Log.UNREST
        self.circuit, odds = circuit_of(model, draw_of(process), log)
        self.lanes = Lanes(process.nodes, code_of(model), width)
        stride = tuning.tape_stride(process, width)
        self.dice = new_dice(process.network, self.circuit, odds, width, stride, engine.rng)
        self.block = tuning.block_steps(process, self.replaying)
        self.history = new_history(self.block, width)
        self.watch = new_watch(self.circuit, self.lanes.mask()) if self.watching else None
        self.step_cost = cost.word_step(process, width, self.watching)
        self.may_freeze = model.may_freeze and not self.replaying
        self.last_change = np.zeros(width, np.int64)  # by lane, where runs may freeze

    def step(self, steps: int, watch: Watch | None = None) -> int:
        history = None if watch and not self.may_freeze else self.history
        steps = advance(self.circuit, self.lanes.sites, self.dice, steps, history, watch)
        self.report(steps * self.step_cost)
        return steps

    def make_a_block(self) -> Ints:
        """Release the runs that end in it. Returns those that were taken out but must go on."""
        task, lanes, occupied = self.task, self.lanes, self.lanes.occupied()
        runs = lanes.runs[occupied]
        if watch := self.watch:
            watch.lanes[:], watch.broken[:] = lanes.mask(), 0
        before = (lanes.sites.copy(), self.dice.generator.copy()) if self.replaying else None
        steps = self.step(min(self.block, int(task.allowed(runs).min())), watch)
        idle = np.zeros(len(lanes.runs), bool)
        if self.may_freeze:
            last = last_logged(self.history, steps, occupied)
            self.last_change[occupied[last > 0]] = (task.steps[runs] + last)[last > 0]
            idle[occupied] = (last == 0) & (steps == self.block)
        task.steps[runs] += steps

        if watch:
            lanes.release(task.states, lanes_in(watch.broken))
        elif not self.may_freeze and len(ended := lanes.of_one_sign(not self.replaying)):
            ends = last_logged(self.history, steps, ended)
            task.steps[lanes.runs[ended]] += ends - steps
            if before:
                self._replay(before, ended, ends)
            else:
                lanes.release(task.states, ended)
        occupied = lanes.occupied()
        return self.release(occupied[idle[occupied] | (task.allowed(lanes.runs[occupied]) == 0)])

    def _replay(self, before: tuple[Words, Words], ended: Ints, ends: Ints) -> None:
        """Moderates harden on after a sign is lost: make the block again, up to each lane's end."""
        lanes, generator = self.lanes, self.dice.generator
        after = lanes.sites.copy(), generator.copy()
        for end in np.unique(ends):
            lanes.sites[:], generator[:] = before
            advance(self.circuit, lanes.sites, self.dice, int(end), self.history, None)
            lanes.release(self.task.states, ended[ends == end])
        lanes.sites[:], generator[:] = after

    def release(self, lanes: Ints) -> Ints:
        """Returns those of their runs that must go on. A frozen one ended at its last change."""
        if not len(lanes):
            return lanes
        task, runs = self.task, self.lanes.release(self.task.states, lanes)
        if self.may_freeze:
            frozen = are_frozen(task.states, runs, self.process)
            task.steps[runs[frozen]] = self.last_change[lanes[frozen]]
            runs = runs[~frozen]
        return runs[task.allowed(runs) > 0]
