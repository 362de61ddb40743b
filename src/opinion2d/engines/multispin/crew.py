"""The runs that share a word, for one leg."""

from collections.abc import Callable

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop, are_frozen
from opinion2d.engines import cost, tuning
from opinion2d.engines.base import Task
from opinion2d.engines.multispin.breaking import new_probes
from opinion2d.engines.multispin.circuit import Log, circuit_of, code_of, draw_of
from opinion2d.engines.multispin.dice import new_dice
from opinion2d.engines.multispin.exits import new_exits
from opinion2d.engines.multispin.history import last_logged, new_history
from opinion2d.engines.multispin.lanes import Lanes, lanes_in
from opinion2d.engines.multispin.seams import Fold
from opinion2d.engines.multispin.stepping import advance
from opinion2d.engines.multispin.words import Words


class Crew:
    """With a `fold`, the process and the task are those of the narrow torus."""

    def __init__(
        self,
        process: Process,
        task: Task,
        width: int,
        rng: np.random.Generator,
        report: Callable[[float], None],
        fold: Fold | None = None,
    ) -> None:
        model, watching = process.model, task.stop is Stop.BREAKING
        self.process, self.task, self.report, self.fold = process, task, report, fold
        self.watching, probing = watching, watching and not (fold and fold.is_safe)
        self.replaying = task.stop.level(process) < model.extreme
        self.may_freeze = model.may_freeze and not self.replaying
        log = Log.CHANGE if watching else Log.OPPOSITION if self.replaying else Log.UNREST
        self.circuit, odds = circuit_of(model, draw_of(process), log)
        self.lanes = Lanes(task.states, code_of(model), width)
        stride = tuning.tape_stride(process, width)
        self.dice = new_dice(process.network, self.circuit, odds, width, stride, rng)
        self.block = tuning.block_steps(process, self.replaying)
        self.history = new_history(self.block, width)
        self.probes = new_probes(self.circuit) if probing else None
        self.exits = new_exits(len(self.lanes.sites) if watching or fold else 0, width)
        self.step_cost = cost.word_step(process, width, probing, fold is not None)
        self.last_change = np.zeros(width, np.int64)  # by lane, where runs may freeze

    def work(self) -> Ints:
        """Returns the runs that left before their limit, or by its very last step."""
        task, lanes, left = self.task, self.lanes, []
        while len(occupied := lanes.occupied()):
            if steps := min(self.block, int(task.allowed(occupied).min())):
                left.append(self._make_a_block(occupied, steps))
            else:
                left.append(self._release_frozen(done := occupied[task.allowed(occupied) == 0]))
                lanes.release(done[lanes.in_use[done]])
        return np.concatenate(left)

    def step(self, steps: int) -> None:
        history = self.history if not self.watching or self.may_freeze else None
        self.exits.lanes[:] = self.lanes.mask()
        sites, looks = self.lanes.sites, (history, self.exits, self.probes, self.fold)
        advance(self.circuit, sites, self.dice, steps, *looks)
        self.report(steps * self.step_cost)

    def _make_a_block(self, occupied: Ints, steps: int) -> Ints:
        """Release the runs that leave in it, and return them."""
        task, lanes = self.task, self.lanes
        before = (lanes.sites.copy(), self.dice.generator.copy()) if self.replaying else None
        self.step(steps)
        task.steps[occupied] += steps
        if len(staying := lanes_in(self.exits.lanes)) < len(occupied):
            left = np.setdiff1d(occupied, staying, assume_unique=True)
            task.steps[left] += self.exits.steps[left] - steps
            lanes.release(left, self.exits.sites)
        if self.may_freeze:
            last = last_logged(self.history, steps, staying)
            self.last_change[staying[last > 0]] = (task.steps[staying] - steps + last)[last > 0]
            self._release_frozen(staying[(last == 0) & (steps == self.block)])
        elif not self.watching and len(ended := lanes.of_one_sign(not self.replaying)):
            ends = last_logged(self.history, steps, ended)
            task.steps[ended] += ends - steps
            if before:
                self._replay(before, ended, ends)
            else:
                lanes.release(ended)
        return occupied[~lanes.in_use[occupied]]

    def _replay(self, before: tuple[Words, Words], ended: Ints, ends: Ints) -> None:
        """Moderates harden on after a sign is lost: make the block again, up to each lane's end."""
        lanes, generator = self.lanes, self.dice.generator
        after = lanes.sites.copy(), generator.copy()
        for end in np.unique(ends):
            lanes.sites[:], generator[:] = before
            looks = self.history, self.exits, None, None
            advance(self.circuit, lanes.sites, self.dice, int(end), *looks)
            lanes.release(ended[ends == end])
        lanes.sites[:], generator[:] = after

    def _release_frozen(self, lanes: Ints) -> Ints:
        """Those of these runs that are frozen, and so ended at their last change."""
        if not (self.may_freeze and len(lanes)):
            return lanes[:0]
        self.lanes.write_back(lanes)
        frozen = lanes[are_frozen(self.task.states, lanes, self.process)]
        self.task.steps[frozen], self.lanes.in_use[frozen] = self.last_change[frozen], False
        return frozen
