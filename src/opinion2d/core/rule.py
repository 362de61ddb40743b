"""The pair rule of the M-model, and the form of any pair rule as a table."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats, States

EXTREME = 2  # the paper's M
OPINIONS = (-2, -1, 1, 2)

Pair = tuple[int, int]


class Chance(NamedTuple):
    """A probability of the form a p + b q, where p = r/(1+r) and q = 1 - p."""

    of_p: Fraction
    of_q: Fraction

    def times(self, factor: Fraction) -> "Chance":
        return Chance(self.of_p * factor, self.of_q * factor)

    def minus(self, other: "Chance") -> "Chance":
        return Chance(self.of_p - other.of_p, self.of_q - other.of_q)

    def at(self, r: Fraction) -> Fraction:
        return (self.of_p * r + self.of_q) / (1 + r)


P, Q, SURELY = (Chance(Fraction(a), Fraction(b)) for a, b in ((1, 0), (0, 1), (1, 1)))
HALF = Fraction(1, 2)


def total(chances: Iterable[Chance]) -> Chance:
    columns = zip((0, 0), *chances, strict=True)
    return Chance(*(Fraction(sum(column)) for column in columns))


def transitions(a: int, b: int, extreme: int) -> dict[Pair, Chance]:
    """The pairs that neighbours (a, b) turn into in the M-model, with their probabilities.

    1. Same sign: with probability p each moves one opinion outwards, up to M = `extreme`.
    2. Opposite signs: with probability q each moves one opinion towards the other.
    3. The opinions 1 and -1 would swap, so one of them, chosen by a fair coin, gives way.
    """
    if a * b > 0:
        return {(_step_outwards(a, extreme), _step_outwards(b, extreme)): P}
    if abs(a) == abs(b) == 1:
        return {(a, a): Q.times(HALF), (b, b): Q.times(HALF)}
    return {(_step_inwards(a), _step_inwards(b)): Q}


def _step_outwards(opinion: int, extreme: int) -> int:
    return min(opinion + 1, extreme) if opinion > 0 else max(opinion - 1, -extreme)


def _step_inwards(opinion: int) -> int:
    """There is no opinion 0."""
    return (opinion - 1 or -1) if opinion > 0 else (opinion + 1 or 1)


class Move(NamedTuple):
    before: Pair
    after: Pair
    chance: Chance


class LoneMove(NamedTuple):
    """A node changes by itself."""

    before: int
    after: int
    chance: Chance


def by_pair(moves: Iterable[Move]) -> dict[Pair, list[Move]]:
    grouped: dict[Pair, list[Move]] = {}
    for move in moves:
        grouped.setdefault(move.before, []).append(move)
    return grouped


class RuleTable(NamedTuple):
    """A pair rule for kernels, indexed by [a + offset, b + offset, outcome]."""

    offset: int
    outcomes: States  # the new pair, on a last axis of two
    thresholds: Floats  # cumulative probability; the last is that of any change


def tabulate(moves: Iterable[Move], r: Fraction, offset: int) -> RuleTable:
    """For opinions from -offset to offset. A pair with no move stays as it is."""
    grouped = by_pair(moves)
    shape = (2 * offset + 1, 2 * offset + 1, max([1, *map(len, grouped.values())]))
    table = RuleTable(offset, np.zeros((*shape, 2), np.int8), np.zeros(shape))
    for (a, b), options in grouped.items():
        so_far = Fraction(0)
        for number, move in enumerate(options):
            so_far += move.chance.at(r)
            table.outcomes[a + offset, b + offset, number:] = move.after
            table.thresholds[a + offset, b + offset, number:] = float(so_far)
    return table
