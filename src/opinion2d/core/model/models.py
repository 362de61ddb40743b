"""The M-model for any M, and its relatives. docs/models.md gives their rules and sources."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Literal

import numpy as np

from opinion2d.core.arrays import Floats, States
from opinion2d.core.model.rule import (
    EXTREME,
    HALF,
    SURELY,
    Chance,
    LoneMove,
    Move,
    Pair,
    RuleTable,
    tabulate,
    transitions,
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


def _chain(extreme: int) -> tuple[int, ...]:
    return tuple(k for k in range(-extreme, extreme + 1) if k)


def _moves(
    opinions: tuple[int, ...], rule: Callable[[int, int], dict[Pair, Chance]]
) -> tuple[Move, ...]:
    moves = (Move((a, b), *move) for a in opinions for b in opinions for move in rule(a, b).items())
    return tuple(move for move in moves if move.after != move.before)


@cache
def m_model(r: Fraction, extreme: int = EXTREME) -> Model:
    """The paper's model has M = 2."""
    opinions = _chain(extreme)
    moves = _moves(opinions, lambda a, b: transitions(a, b, extreme))
    return Model(M_MODEL, "edge", opinions, moves, r)


def _voter(own: int, heard: int) -> dict[int, Chance]:
    return {heard: SURELY}


def _bilinguals(own: int, heard: int) -> dict[int, Chance]:
    """A is 1, B is -1 and AB is 0."""
    if own:
        return {0: SURELY.times(HALF)} if heard == -own else {}
    return {language: SURELY.times(HALF) for language in (-1, 1) if heard != -language}


def _confident_voter(own: int, heard: int, after_switch: int = 1) -> dict[int, Chance]:
    """Confident voters are ±2, and unsure ones ±1."""
    if own * heard > 0:
        return {heard: SURELY} if abs(heard) == 2 else {}
    return {own // 2 if abs(own) == 2 else -own * after_switch: SURELY}


def _intermediate_voter(own: int, heard: int, extreme: int) -> dict[int, Chance]:
    side = 1 if heard > 0 else -1
    return {max(-extreme, min(extreme, own + side or side)): SURELY}


@cache
def built_in(name: str, r: Fraction = Fraction(1), extreme: int = EXTREME) -> Model:
    """Only the M-model uses r; it and `intermediate-voter` use M."""

    def listener(
        opinions: tuple[int, ...],
        becomes: Callable[[int, int], dict[int, Chance]],
        may_freeze: bool = False,
    ) -> Model:
        """A node hears a random neighbour, and only the node changes."""
        moves = _moves(opinions, lambda a, b: {(new, b): p for new, p in becomes(a, b).items()})
        return Model(name, "node", opinions, moves, may_freeze=may_freeze)

    match name:
        case "m-model":
            return m_model(r, extreme)
        case "voter":
            return listener(_chain(1), _voter)
        case "bilinguals":
            return listener((-1, 0, 1), _bilinguals)
        case "confident-voter":
            return listener(_chain(2), _confident_voter, may_freeze=True)
        case "confident-voter-extremal":
            return listener(_chain(2), lambda a, b: _confident_voter(a, b, 2), may_freeze=True)
        case "intermediate-voter":
            return listener(_chain(extreme), lambda a, b: _intermediate_voter(a, b, extreme))
        case "majority":
            return Model(name, "majority", _chain(1))
        case "ising":
            return Model(name, "ising", _chain(1), may_freeze=True)
    raise ValueError(f"no model is called {name}")
