"""The two draws of a rejection-free step: how long nothing happens, and what happens then."""

import math
from typing import Any

from opinion2d.core.jit import inlined
from opinion2d.core.rule import RuleTable


@inlined
def idle_steps(chance: float, exponential: float) -> float:
    """Geometric once rounded down, if each step changes something with this chance."""
    return exponential / -math.log1p(-min(chance, 1.0))


@inlined
def which_outcome(rule: RuleTable, a: Any, b: Any, chance: float) -> int:
    """An index into rule.outcomes[a, b], for a `chance` below that of any change."""
    outcome = 0
    while outcome < rule.thresholds.shape[2] - 1 and chance >= rule.thresholds[a, b, outcome]:
        outcome += 1
    return outcome
