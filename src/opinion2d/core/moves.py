"""Any rule as a list of moves with their probabilities, and as a table for the kernels."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np

from opinion2d.core.arrays import Floats, States
from opinion2d.probability import NEVER, SURELY, Probability

Pair: TypeAlias = tuple[int, int]


def p_and_q(r: Fraction) -> tuple[Probability, Probability]:
    """Return the probabilities of persuasion and compromise, with p/q = r and p + q = 1."""
    p = Probability.parameter("p", r / (1 + r))
    return p, SURELY - p


class Move(NamedTuple):
    """Two neighbours change their states, with this probability whenever they are tried."""

    before: Pair
    after: Pair
    probability: Probability


class Spontaneous(NamedTuple):
    """A node changes its state by itself, with this probability whenever it is tried."""

    before: int
    after: int
    probability: Probability


def total(moves: Iterable[Move | Spontaneous]) -> Probability:
    """Return the probability that one of these moves happens."""
    return sum((move.probability for move in moves), NEVER)


def by_pair(moves: Iterable[Move]) -> dict[Pair, list[Move]]:
    """Group moves by the pair that they start from."""
    grouped: dict[Pair, list[Move]] = {}
    for move in moves:
        grouped.setdefault(move.before, []).append(move)
    return grouped


class RuleTable(NamedTuple):
    """The moves of each pair (a, b), indexed by [a + offset, b + offset, number of the move]."""

    offset: int
    outcomes: States  # the new pair, on a last axis of two
    thresholds: Floats  # cumulative probabilities, so the last is that of any change


def tabulate(moves: Iterable[Move], offset: int) -> RuleTable:
    """Return the table for states from -offset to offset."""
    grouped = by_pair(moves)
    most = max(map(len, grouped.values()), default=1)
    shape = (2 * offset + 1, 2 * offset + 1, most)
    table = RuleTable(offset, np.zeros((*shape, 2), np.int8), np.zeros(shape))
    for (a, b), options in grouped.items():
        so_far = Fraction(0)
        possible = [move for move in options if move.probability.value]
        for number, move in enumerate(possible):
            so_far += move.probability.value
            table.outcomes[a + offset, b + offset, number:] = move.after
            table.thresholds[a + offset, b + offset, number:] = float(so_far)
    return table
