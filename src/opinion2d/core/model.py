"""What a model is."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal

import numpy as np

from opinion2d.core.arrays import Floats, States
from opinion2d.core.rule import (
    LoneMove,
    Move,
    RuleTable,
    tabulate,
)

M_MODEL = "m-model"


_NODES_PER_STEP = {"edge": 2, "node": 1, "majority": 3, "ising": 1}


@dataclass(frozen=True)
class Model:
    """`edge` tries the moves on a random edge, `node` on a random node and one neighbour.

    A share of the steps may try the lone moves on a random node instead. A zealot has a state of
    its own, which no move changes. `variants.py` adds both to any model.
    """

    name: str
    update: Literal["edge", "node", "majority", "ising"]
    opinions: tuple[int, ...]
    moves: tuple[Move, ...] = ()
    r: Fraction = Fraction(1)
    may_freeze: bool = False  # elsewhere than with everyone at the same extreme
    names: tuple[str, ...] = ()  # of a user's own states, which have no signs
    odds: tuple[float, ...] | None = None  # of each opinion in a random start; equal by default
    max_time: float = math.inf  # unless a caller gives another
    lone_moves: tuple[LoneMove, ...] = ()
    lone_share: Fraction = Fraction(0)
    step_length: Fraction = Fraction(1)  # over the usual one
    zealots: tuple[int, ...] = ()  # the opinions that some hold

    def __hash__(self) -> int:
        """Without the moves, whose fractions are slow to hash. Caches ask for this very often."""
        return hash(
            (
                self.name,
                self.update,
                self.opinions,
                self.names,
                self.zealots,
                len(self.moves),
                self.r.numerator,
                self.r.denominator,
            )
        )

    @property
    def extreme(self) -> int:
        return self.opinions[-1]

    def zealot_of(self, opinion: int) -> int:
        """The state of a zealot. It lies beyond the opinions, and has the sign of its own."""
        beyond = self.extreme + (0 in self.opinions)
        return opinion - beyond if opinion < 0 else opinion + beyond

    @cached_property
    def states(self) -> tuple[int, ...]:
        return (*self.opinions, *map(self.zealot_of, self.zealots))

    @cached_property
    def offset(self) -> int:
        """Tables and counts are indexed by a state plus this."""
        return max(map(abs, self.states))

    def opinions_in(self, states: States) -> States:
        for opinion in self.zealots:
            states = np.where(states == self.zealot_of(opinion), np.int8(opinion), states)
        return states

    @property
    def ends_by_sign(self) -> bool:
        """Whether a run is over once every node holds the same extreme."""
        return not (self.names or self.zealots or self.lone_moves)

    @property
    def nodes_per_step(self) -> float:
        """A step takes this over N."""
        return _NODES_PER_STEP[self.update] * float(self.step_length)

    @property
    def has_pair_rule(self) -> bool:
        return self.update in ("edge", "node")

    @cached_property
    def rule(self) -> RuleTable:
        return tabulate(self.moves, self.r, self.offset)

    @cached_property
    def lone_odds(self) -> Floats:
        """[a, b]: the probability that a step is a lone move to b, if its node holds a."""
        odds = np.zeros((2 * self.offset + 1,) * 2)
        for before, after, chance in self.lone_moves:
            odds[before + self.offset, after + self.offset] += self.lone_share * chance.at(self.r)
        return odds
