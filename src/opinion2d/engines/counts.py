"""The complete graph, where a state is just the number of nodes that hold each opinion.

The method is rejection-free: it jumps from one change to the next.
"""

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.dynamics import which_move
from opinion2d.core.model import Model
from opinion2d.core.moves import RuleTable
from opinion2d.engines.rejection_free.jumps import idle_steps
from opinion2d.jit import inlined, kernel

_WORK_PER_CALL = 2**24  # pairs of opinions looked at, so that Ctrl-C is noticed


def advance(counts: Ints, model: Model, rng: np.random.Generator, limit: int) -> int:
    """Advance one run in place for a while, to its end or `limit` at most. Return the steps."""
    table, share = model.spontaneous_table, float(model.spontaneous_share)
    if model.has_pair_rule:
        return _jump_pairs(counts, model.rule, table, share, rng, limit)
    return _jump_groups(counts, model.update == "majority", table, share, rng, limit)


@kernel
def _jump_pairs(
    counts: Ints,
    rule: RuleTable,
    spontaneous: Floats,
    spontaneous_share: float,
    rng: np.random.Generator,
    limit: int,
) -> int:
    """Advance a pair rule. The counts are indexed like its table."""
    pairs = counts.sum() * (counts.sum() - 1)
    steps = 0
    for _ in range(_WORK_PER_CALL // len(counts) ** 2):
        total = 0.0
        for a in range(len(counts)):
            for b in range(len(counts)):
                total += _weight(counts, rule, a, b)
        chance_alone = _spontaneous_chance(counts, spontaneous) if spontaneous_share else 0.0
        chance = (1 - spontaneous_share) * total / pairs + chance_alone
        if chance == 0:
            return steps
        idle = idle_steps(chance, rng.standard_exponential())
        if not idle < limit - steps:
            return limit
        steps += int(idle) + 1

        if chance_alone and rng.random() * chance < chance_alone:
            _move_spontaneously(counts, spontaneous, rng.random() * chance_alone)
            continue
        a, b = _pick_pair(counts, rule, rng.random() * total)
        counts[a] -= 1
        counts[b] -= 1
        move = which_move(rule, a, b, rng.random() * rule.thresholds[a, b, -1])
        for opinion in rule.outcomes[a, b, move]:
            counts[opinion + rule.offset] += 1
    return steps


@inlined
def _weight(counts: Ints, rule: RuleTable, a: int, b: int) -> float:
    """Return the number of ordered pairs (a, b), times their probability of changing."""
    partners = counts[b] - 1 if a == b else counts[b]
    return float(counts[a] * partners * rule.thresholds[a, b, -1])


@inlined
def _pick_pair(counts: Ints, rule: RuleTable, along: float) -> tuple[int, int]:
    """Return the pair found `along` the sum of all weights; the last, if rounding overshoots."""
    chosen = (0, 0)
    for a in range(len(counts)):
        for b in range(len(counts)):
            weight = _weight(counts, rule, a, b)
            if weight > 0 and along >= 0:
                chosen = (a, b)
            along -= weight
    return chosen


@kernel
def _jump_groups(
    counts: Ints,
    majority: bool,
    spontaneous: Floats,
    spontaneous_share: float,
    rng: np.random.Generator,
    limit: int,
) -> int:
    """Advance majority rule or the Ising model. Zealots lie outside the states -1 and 1."""
    middle = len(counts) // 2
    steps = 0
    for _ in range(_WORK_PER_CALL // 4):
        minus, plus = float(counts[:middle].sum()), float(counts[middle:].sum())
        up = _conversion_chance(plus, minus, majority) * (counts[middle - 1] / max(1, minus))
        down = _conversion_chance(minus, plus, majority) * (counts[middle + 1] / max(1, plus))
        chance_alone = _spontaneous_chance(counts, spontaneous) if spontaneous_share else 0.0
        chance = (1 - spontaneous_share) * (up + down) + chance_alone
        if chance == 0:
            return steps
        idle = idle_steps(chance, rng.standard_exponential())
        if not idle < limit - steps:
            return limit
        steps += int(idle) + 1

        if chance_alone and rng.random() * chance < chance_alone:
            _move_spontaneously(counts, spontaneous, rng.random() * chance_alone)
            continue
        change = 1 if rng.random() * (up + down) < up else -1
        counts[middle + 1] += change
        counts[middle - 1] -= change
    return steps


@inlined
def _conversion_chance(allies: float, rivals: float, majority: bool) -> float:
    """Return the probability that a step turns one of the `rivals` into one of the `allies`."""
    nodes = allies + rivals
    if majority:
        return 3 * allies * (allies - 1) * rivals / (nodes * (nodes - 1) * (nodes - 2))
    if allies == rivals - 1:  # the node that is tried sees a tie
        return rivals / nodes / 2
    return rivals / nodes if allies > rivals - 1 else 0.0


@inlined
def _spontaneous_chance(counts: Ints, table: Floats) -> float:
    """Return the probability that a step is a spontaneous transition."""
    total = 0.0
    for old in range(len(counts)):
        for new in range(len(counts)):
            total += counts[old] * table[old, new]
    return float(total / counts.sum())


@inlined
def _move_spontaneously(counts: Ints, table: Floats, along: float) -> None:
    """Make the transition found `along` that probability; the last, if rounding overshoots."""
    along *= counts.sum()
    chosen = (0, 0)
    for old in range(len(counts)):
        for new in range(len(counts)):
            if counts[old] * table[old, new] > 0 and along >= 0:
                chosen = (old, new)
            along -= counts[old] * table[old, new]
    counts[chosen[0]] -= 1
    counts[chosen[1]] += 1
