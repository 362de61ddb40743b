"""The bit-sliced engine: it keeps the lanes of a wide word full, and narrows it in the tail."""

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.engines import cost, tuning
from opinion2d.core.engines.base import Engine, Task
from opinion2d.core.engines.sliced import absorbing
from opinion2d.core.engines.sliced.breaking import advance_to_breaking
from opinion2d.core.engines.sliced.dice import Dice, new_dice
from opinion2d.core.engines.sliced.lanes import Lanes, rotate_rows
from opinion2d.core.model.rule import P
from opinion2d.core.model.stops import Stop


class SlicedEngine(Engine):
    def finish(self, task: Task, runs: Ints) -> None:
        self.finish_all_but(0, task, runs)

    def finish_all_but(self, few: int, task: Task, runs: Ints) -> Ints:
        """Finish runs while more than `few` share a word. Returns those left unfinished."""
        lattice = self.process.lattice
        grids = lattice.grid(task.states)
        # Runs with their interfaces in the same columns would feel the same bonds alike.
        shifts = self.rng.integers(lattice.columns, size=len(runs))
        rotate_rows(grids, runs, shifts)
        most = tuning.most_lanes(self.process)
        queues = -(-len(runs) // most) if task.in_lockstep else 1
        left = []
        for queue in np.array_split(runs, max(1, queues)):
            while len(queue) > few:
                queue = self._work_through(task, queue, most, few)
            left.append(queue)
        rotate_rows(grids, runs, -shifts)
        return np.concatenate(left)

    def _work_through(self, task: Task, waiting: Ints, most: int, few: int) -> Ints:
        """Use one width of word until the runs left, which are returned, fit a narrower one."""
        width = cost.word_width(min(len(waiting), most))
        until = max(few, tuning.narrower_width(width))
        lanes, dice = Lanes(self.process.lattice, width), self._new_dice(width)
        block = tuning.block_steps(self.process, task.stop is Stop.ONE_SIGN)
        history = absorbing.new_history(block, width)
        step_cost = cost.word_step(self.process.nodes, width, task.stop is Stop.BREAKING)

        while len(waiting) + len(lanes.occupied()) > until:
            room = most - len(lanes.occupied())
            if room and len(waiting):
                lanes.fill(task.states, waiting[:room])
                waiting = waiting[room:]
            runs = lanes.runs[lanes.occupied()]
            steps = min(block, int(task.allowed(runs).min()))
            if task.stop is Stop.BREAKING:
                steps = advance_to_breaking(lanes.sites, dice, steps, lanes.mask_occupied())
                lanes.release(task.states, lanes.masked())
            else:
                _advance_absorbing(task, lanes, dice, history, steps)
            task.steps[runs] += steps
            self.report(steps * step_cost)
            occupied = lanes.occupied()
            if len(spent := occupied[task.allowed(lanes.runs[occupied]) == 0]):
                lanes.release(task.states, spent)
        return np.concatenate([lanes.release(task.states, lanes.occupied()), waiting])

    def _new_dice(self, width: int) -> Dice:
        stride = tuning.tape_stride(self.process, width)
        p = float(P.at(self.process.model.r))
        return new_dice(self.process.lattice, width, p, stride, self.rng)


def _advance_absorbing(
    task: Task, lanes: Lanes, dice: Dice, history: absorbing.History, steps: int
) -> None:
    """Make a block of steps, release the lanes that ended, and take their overshoot back.

    Consensus and the loss of a sign are final, so each happened at the lane's last logged change.
    """
    one_sign = task.stop is Stop.ONE_SIGN
    before = (lanes.sites.copy(), dice.generator.copy()) if one_sign else None
    advance = absorbing.advance_logging_signs if one_sign else absorbing.advance_logging_moderates
    advance(lanes.sites, dice, steps, history)
    absorbing.keep_uniform(lanes.sites, lanes.mask_occupied(), not one_sign)
    ended = lanes.masked()
    if not len(ended):
        return
    ends = absorbing.last_logged(history, steps, ended)
    task.steps[lanes.runs[ended]] += ends - steps
    if before is None:
        lanes.release(task.states, ended)
        return

    # Moderates harden on after a sign is lost: replay the block up to each lane's moment.
    after = lanes.sites.copy(), dice.generator.copy()
    for end in np.unique(ends):
        lanes.sites[:], dice.generator[:] = before
        advance(lanes.sites, dice, int(end), history)
        lanes.release(task.states, ended[ends == end])
    lanes.sites[:], dice.generator[:] = after
