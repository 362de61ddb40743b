"""A batch of replicas: the runs that share their words for one epoch."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop, are_frozen
from opinion2d.engines import xoshiro
from opinion2d.engines.multispin import sharing
from opinion2d.engines.multispin.breaking import new_probes
from opinion2d.engines.multispin.buffers import new_masks, new_selection
from opinion2d.engines.multispin.circuit import Activity, circuit_of, code_of
from opinion2d.engines.multispin.cuts import Crop
from opinion2d.engines.multispin.exits import new_exits
from opinion2d.engines.multispin.history import last_active, new_history
from opinion2d.engines.multispin.packing import Replicas, replicas_in
from opinion2d.engines.multispin.stepping import make_steps
from opinion2d.engines.words import Words, empty_words

LONGEST_BLOCK = 2**20  # steps between two checks for finished replicas
_SHORTEST_BLOCK, _SHORTEST_REPLAY = 2**14, 2**10
_STEPS_PER_NODE = 8  # in a block, at least, since a check may read every node


class Batch:
    """Runs that are packed into words, and written back to `states` as each stops.

    All probabilities of pairs are divided by `share`. With a `crop`, the process and the states
    belong to the cropped lattice.
    """

    def __init__(
        self,
        states: States,
        process: Process,
        stop: Stop,
        rng: np.random.Generator,
        share: Fraction = Fraction(1),
        crop: Crop | None = None,
        narrow_masks: bool = False,
    ) -> None:
        model, width = process.model, sharing.word_width(len(states))
        self.process, self.crop = process, crop
        self.steps = np.zeros(len(states), np.int64)
        self._last_change = np.zeros(len(states), np.int64)

        # Each kind of stop needs a different check. In a safe crop, a run can only freeze.
        may_stop = not (crop and crop.is_safe)
        self._finds_breaking = may_stop and stop is Stop.BREAKING
        self._finds_one_sign = may_stop and stop is not Stop.BREAKING and not model.may_freeze
        self._replays = stop.level(process) < model.extreme
        activity = Activity.OPPOSITION if self._replays else Activity.UNREST
        if self._finds_breaking or model.may_freeze:
            activity = Activity.CHANGE

        self.circuit, masks = circuit_of(model, sharing.draw_of(process), activity)
        probabilities = [value / share if is_total else value for value, is_total in masks]
        self.replicas = Replicas(states, code_of(model), width)
        self.generator = xoshiro.new_generator(rng)
        self.selection = new_selection(process.network, self.circuit, width)
        fresh_bits = sharing.fresh_bits(process, width)
        if narrow_masks:  # a step needs no more than a bit for each run, in whole bytes
            fresh_bits = min(fresh_bits, max(8, len(states)))
        self.masks = new_masks(probabilities, fresh_bits)
        self.history = new_history(LONGEST_BLOCK, width)
        self._votes = empty_words(32, width)
        self._probes = new_probes(self.circuit) if self._finds_breaking else None
        may_leave = self._finds_breaking or crop is not None
        self._exits = new_exits(len(self.replicas.sites) if may_leave else 0, width)

    def advance(self, limits: Ints, report: Callable[[], None]) -> Ints:
        """Take each run to its stop or limit. Return the runs that did not just meet a limit."""
        replicas = self.replicas
        left = []
        while len(running := replicas.occupied()):
            allowed = limits[running] - self.steps[running]
            if allowed.min() > 0:
                left.append(self._make_block(running, int(allowed.min())))
                report()
            else:
                done = running[allowed == 0]
                left.append(self._release_frozen(done))
                replicas.release(done[replicas.in_use[done]])
        return np.concatenate(left)

    def block_steps(self) -> int:
        """Return the length of the next block. Checks cost time, and so do finished replicas."""
        shortest = (
            _SHORTEST_REPLAY if self._replays else max(_SHORTEST_BLOCK, self.steps.max() // 8)
        )
        return min(LONGEST_BLOCK, max(int(shortest), _STEPS_PER_NODE * self.process.nodes))

    def make_steps(self, steps: int) -> None:
        """Make so many steps in all replicas, at most LONGEST_BLOCK."""
        needs_history = self._finds_one_sign or self.process.model.may_freeze
        self._exits.staying[:] = self.replicas.mask()
        make_steps(
            steps,
            self.circuit,
            self.replicas.sites,
            self.generator,
            self.selection,
            self.masks,
            self._votes,
            self._exits,
            self.history if needs_history else None,
            self._probes,
            self.crop,
        )

    def _make_block(self, running: Ints, allowed: int) -> Ints:
        """Make one block of steps. Release the runs that leave in it, and return them."""
        replicas, block = self.replicas, self.block_steps()
        steps = min(block, allowed)
        before = (replicas.sites.copy(), self.generator.copy()) if self._replays else None
        self.make_steps(steps)

        staying = replicas_in(self._exits.staying)
        self.steps[staying] += steps
        if len(staying) < len(running):
            left = np.setdiff1d(running, staying, assume_unique=True)
            self.steps[left] += self._exits.steps[left]
            replicas.release(left, self._exits.sites)

        if self.process.model.may_freeze:
            last = last_active(self.history, steps, staying)
            changed = staying[last > 0]
            self._last_change[changed] = self.steps[changed] - steps + last[last > 0]
            if steps == block:
                self._release_frozen(staying[last == 0])
        elif self._finds_one_sign and len(ended := replicas.of_one_sign(not self._replays)):
            ends = last_active(self.history, steps, ended)
            self.steps[ended] += ends - steps
            if before:
                self._replay(before, ended, ends)
            else:
                replicas.release(ended)
        return running[~replicas.in_use[running]]

    def _replay(self, before: tuple[Words, Words], ended: Ints, ends: Ints) -> None:
        """Make the block again, up to each run's end, since moderates harden on after that."""
        sites, generator = self.replicas.sites, self.generator
        after = sites.copy(), generator.copy()
        for end in np.unique(ends):
            sites[:], generator[:] = before
            self.make_steps(int(end))
            self.replicas.release(ended[ends == end])
        sites[:], generator[:] = after

    def _release_frozen(self, runs: Ints) -> Ints:
        """Release and return the frozen runs among `runs`. Each ended at its last change."""
        if not (self.process.model.may_freeze and len(runs)):
            return runs[:0]
        self.replicas.write_back(runs)
        frozen = runs[are_frozen(self.replicas.states, runs, self.process)]
        self.steps[frozen] = self._last_change[frozen]
        self.replicas.in_use[frozen] = False
        return frozen
