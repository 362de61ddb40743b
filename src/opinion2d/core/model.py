"""What a model is: its opinions, its moves, and how a step chooses the nodes to try."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Literal

import numpy as np

from opinion2d.core.arrays import Floats, States
from opinion2d.core.moves import Move, RuleTable, Spontaneous, tabulate

M_MODEL = "m-model"
OWN_RULE = "own"  # the name of every model from a rule file
EXTREME = 2  # the paper's M
_NODES_PER_STEP = {"edge": 2, "node": 1, "majority": 3, "ising": 1}


@dataclass(frozen=True)
class Model:
    """A rule at given values of its parameters.

    With the update `edge`, a step tries the moves on a random edge. With `node`, it tries them on
    a random node and a random neighbour. `majority` and `ising` have no table of moves.
    """

    name: str
    update: Literal["edge", "node", "majority", "ising"]
    opinions: tuple[int, ...]  # rising
    moves: tuple[Move, ...] = ()
    r: Fraction = Fraction(1)
    names: tuple[str, ...] = ()  # of a rule file's states 0, 1, 2..., which have no signs
    odds: tuple[float, ...] | None = None  # of each opinion in a random start; equal by default
    max_time: float = math.inf  # the time limit that a rule file sets
    # variants.py sets the rest.
    spontaneous: tuple[Spontaneous, ...] = ()
    spontaneous_share: Fraction = Fraction(0)  # of all steps: those that try `spontaneous`
    step_length: Fraction = Fraction(1)  # as a multiple of the usual duration of a step
    zealots: tuple[int, ...] = ()  # the opinions that some zealots hold

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        # Fractions are slow to hash. Text is left out, since its hash differs between processes.
        numbers = self.opinions, self.moves, self.r, self.odds or (), self.max_time
        return hash((numbers, self.spontaneous, self.spontaneous_share, self.zealots))

    @property
    def extreme(self) -> int:
        """The largest opinion, which the paper calls M."""
        return self.opinions[-1]

    @property
    def has_pair_rule(self) -> bool:
        """Whether a step looks at two neighbours only, so that `moves` lists all that it can do."""
        return self.update in ("edge", "node")

    @property
    def nodes_per_step(self) -> float:
        """The duration of a step, in units of 1/N."""
        return _NODES_PER_STEP[self.update] * float(self.step_length)

    def zealot_of(self, opinion: int) -> int:
        """Return the state of a zealot, which lies beyond the opinions and keeps its sign."""
        beyond = self.extreme + 1 if 0 in self.opinions else self.extreme
        return opinion - beyond if opinion < 0 else opinion + beyond

    @cached_property
    def states(self) -> tuple[int, ...]:
        """The opinions, and then the states of zealots."""
        return (*self.opinions, *map(self.zealot_of, self.zealots))

    def opinions_in(self, states: States) -> States:
        """Return these states with each zealot replaced by its opinion."""
        for opinion in self.zealots:
            states = np.where(states == self.zealot_of(opinion), np.int8(opinion), states)
        return states

    @cached_property
    def offset(self) -> int:
        """The number that is added to a state to index a table."""
        return max(map(abs, self.states))

    @cached_property
    def rule(self) -> RuleTable:
        """The moves, as a table for the kernels."""
        return tabulate(self.moves, self.offset)

    @cached_property
    def spontaneous_table(self) -> Floats:
        """At [a, b], the probability that a step turns its node from a to b by itself."""
        table = np.zeros((2 * self.offset + 1, 2 * self.offset + 1))
        for before, after, probability in self.spontaneous:
            per_step = self.spontaneous_share * probability.value
            table[before + self.offset, after + self.offset] += per_step
        return table

    def _can_change(self, a: int, b: int) -> bool:
        """Return whether neighbours in these states have a move, in either order."""
        changes = self.rule.thresholds[:, :, -1]
        i, j = a + self.offset, b + self.offset
        return bool(changes[i, j] or changes[j, i])

    @cached_property
    def ends_by_sign(self) -> bool:
        """Whether a run is over once every node holds the same extreme opinion."""
        if self.names or self.zealots or self.spontaneous:
            return False
        top = self.extreme
        return not (self._can_change(top, top) or self._can_change(-top, -top))

    @cached_property
    def may_freeze(self) -> bool:
        """Whether a run might end otherwise than with every node at one extreme opinion."""
        if not self.ends_by_sign or self.update == "ising":
            return True
        if self.update == "majority":
            return False
        idle = [pair for pair in product(self.opinions, repeat=2) if not self._can_change(*pair)]
        return len(idle) > 2

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the moves are the same when two neighbours change places."""
        mirrored = (
            Move(move.before[::-1], move.after[::-1], move.probability) for move in self.moves
        )
        return Counter(mirrored) == Counter(self.moves)
