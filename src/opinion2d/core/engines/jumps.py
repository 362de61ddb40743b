"""The two draws of a rejection-free step: how long nothing happens, and what happens then."""

import math

from opinion2d.core.jit import inlined
from opinion2d.core.model.rule import RuleTable


@inlined
def idle_steps(chance: float, exponential: float) -> float:
    """Geometric once rounded down, if each step changes something with this chance."""
    return exponential / -math.log1p(-min(chance, 1.0))


@inlined
def which_outcome(rule: RuleTable, a: int, b: int, uniform: float) -> int:
    """An index into rule.outcomes[a, b], given that the pair changes."""
    chance, outcome = uniform * rule.thresholds[a, b, -1], 0
    for other in range(rule.thresholds.shape[2] - 1):
        outcome += chance >= rule.thresholds[a, b, other]
    return outcome
