"""The complete graph, on the number of nodes that hold each opinion. It is rejection-free."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.jit import inlined, kernel
from opinion2d.core.rule import RuleTable
from opinion2d.core.stops import Stop
from opinion2d.engines import cost
from opinion2d.engines.base import OneByOne
from opinion2d.engines.jumps import idle_steps, which_outcome
from opinion2d.engines.lone import lone_chance, move_alone

_WORK_PER_CALL = 2**24


@inlined
def _weight(counts: Ints, rule: RuleTable, a: int, b: int) -> float:
    return float(counts[a] * (counts[b] - (a == b)) * rule.thresholds[a, b, -1])


@inlined
def _pick(counts: Ints, rule: RuleTable, along: float) -> tuple[int, int]:
    """The ordered pair `along` the line of all weights; the last one, if rounding overshoots."""
    chosen = (0, 0)
    for a in range(len(counts)):
        for b in range(len(counts)):
            weight = _weight(counts, rule, a, b)
            if weight > 0 and along >= 0:
                chosen = (a, b)
            along -= weight
    return chosen


@kernel
def _jump_pairs(
    counts: Ints,
    rule: RuleTable,
    lone: Floats,
    lone_share: float,
    rng: np.random.Generator,
    limit: int,
) -> int:
    """Counts are indexed like the rule. Returns the steps made."""
    pairs, steps = counts.sum() * (counts.sum() - 1), 0
    for _ in range(_WORK_PER_CALL // len(counts) ** 2):
        total = 0.0
        for a in range(len(counts)):
            for b in range(len(counts)):
                total += _weight(counts, rule, a, b)
        alone = lone_chance(counts, lone) if lone_share else 0.0
        chance = (1 - lone_share) * total / pairs + alone
        if chance == 0:
            return steps
        idle = idle_steps(chance, rng.standard_exponential())
        if not idle < limit - steps:
            return limit
        steps += int(idle) + 1

        if alone and rng.random() * chance < alone:
            move_alone(counts, lone, rng.random() * alone)
            continue
        a, b = _pick(counts, rule, rng.random() * total)
        counts[a] -= 1
        counts[b] -= 1
        outcome = which_outcome(rule, a, b, rng.random() * rule.thresholds[a, b, -1])
        for opinion in rule.outcomes[a, b, outcome]:
            counts[opinion + rule.offset] += 1
    return steps


@inlined
def _gain(own: float, others: float, majority: bool) -> float:
    """The probability that a step wins one of the `others` over."""
    nodes = own + others
    if majority:
        return 3 * own * (own - 1) * others / (nodes * (nodes - 1) * (nodes - 2))
    return others / nodes * (1.0 if own > others - 1 else 0.5 if own == others - 1 else 0.0)


@kernel
def _jump_groups(
    counts: Ints,
    majority: bool,
    lone: Floats,
    lone_share: float,
    rng: np.random.Generator,
    limit: int,
) -> int:
    """The same for majority rule or the Ising model. Zealots lie outside -1, 0 and 1."""
    steps, middle = 0, len(counts) // 2
    for _ in range(_WORK_PER_CALL // 4):
        minus, plus = float(counts[:middle].sum()), float(counts[middle:].sum())
        up = _gain(plus, minus, majority) * (counts[middle - 1] / max(1, minus))
        down = _gain(minus, plus, majority) * (counts[middle + 1] / max(1, plus))
        alone = lone_chance(counts, lone) if lone_share else 0.0
        chance = (1 - lone_share) * (up + down) + alone
        if chance == 0:
            return steps
        idle = idle_steps(chance, rng.standard_exponential())
        if not idle < limit - steps:
            return limit
        steps += int(idle) + 1

        if alone and rng.random() * chance < alone:
            move_alone(counts, lone, rng.random() * alone)
            continue
        change = 1 if rng.random() * (up + down) < up else -1
        counts[middle + 1] += change
        counts[middle - 1] -= change
    return steps


class CountsEngine(OneByOne):
    """Its only stop is the end of a run."""

    def walk(
        self, state: States, stop: Stop, limit: int, seconds: float, rng: np.random.Generator
    ) -> int:
        """One call of a kernel, whose work is bounded, makes a leg."""
        model = self.process.model
        rest = model.lone_odds, float(model.lone_share), rng, limit
        if model.has_pair_rule:
            steps = _jump_pairs(state, model.rule, *rest)
        else:
            steps = _jump_groups(state, model.update == "majority", *rest)
        self.report(steps * cost.REFERENCE_STEP)
        return steps
