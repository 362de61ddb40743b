"""The bit-sliced engine: it keeps the lanes of a wide word full, and narrows it in the tail."""

import numpy as np

from opinion2d.arrays import Ints
from opinion2d.engines import cost, tuning
from opinion2d.engines import sliced_absorbing as absorbing
from opinion2d.engines.base import NO_LIMIT, Engine, Task
from opinion2d.engines.dice import Dice, new_dice
from opinion2d.engines.lanes import Lanes, rotate_rows
from opinion2d.engines.sliced_breaking import advance_to_breaking
from opinion2d.model.rule import persuasion_probability
from opinion2d.model.stops import Stop


class SlicedEngine(Engine):
    def finish(self, task: Task, runs: Ints) -> None:
        self.finish_all_but(0, task, runs)

    def finish_all_but(self, few: int, task: Task, runs: Ints) -> Ints:
        """Finish runs while more than `few` share a word. Returns those left unfinished."""
        grids = self.lattice.grid(task.states)
        # Runs with their interfaces in the same columns would feel the same bonds alike.
        shifts = self.rng.integers(self.lattice.columns, size=len(runs))
        rotate_rows(grids, runs, shifts)
        most = tuning.most_lanes(self.lattice.sites, float(self.r))
        # Under a limit, runs that start together end together, and nothing is gained by refills.
        queues = 1 if task.limit == NO_LIMIT else -(-len(runs) // most)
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
        lanes, dice = Lanes(self.lattice, width), self._new_dice(width)
        block = tuning.block_steps(self.lattice.sites, float(self.r), task.stop is Stop.ONE_SIGN)
        history = absorbing.new_history(block, width)
        step_cost = cost.word_step(self.lattice.sites, width, task.stop is Stop.BREAKING)

        while len(waiting) + len(lanes.occupied()) > until:
            room = most - len(lanes.occupied())
            if room and len(waiting):
                lanes.fill(task.states, waiting[:room])
                waiting = waiting[room:]
            runs = lanes.runs[lanes.occupied()]
            steps = min(block, task.limit - int(task.steps[runs].max()))
            if task.stop is Stop.BREAKING:
                steps = advance_to_breaking(lanes.sites, dice, steps, lanes.mask_occupied())
                lanes.release(task.states, lanes.masked())
            else:
                _advance_absorbing(task, lanes, dice, history, steps)
            task.steps[runs] += steps
            self.report(steps * step_cost)
            if task.limit != NO_LIMIT:
                occupied = lanes.occupied()
                lanes.release(task.states, occupied[task.steps[lanes.runs[occupied]] == task.limit])
        return np.concatenate([lanes.release(task.states, lanes.occupied()), waiting])

    def _new_dice(self, width: int) -> Dice:
        stride = tuning.tape_stride(self.lattice.sites, float(self.r), width)
        p = float(persuasion_probability(self.r))
        return new_dice(self.lattice, width, p, stride, self.rng)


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
