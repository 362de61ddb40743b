"""The two draws of a rejection-free step: how long nothing happens, and what happens then."""

import math
from typing import Any

from opinion2d.core.jit import inlined
from opinion2d.core.moves import RuleTable


@inlined
def idle_steps(chance: float, exponential: float) -> float:
    """Return the wait for a change that has this chance in each step.

    `exponential` is a standard exponential number. Rounded down, the wait is geometric.
    """
    return exponential / -math.log1p(-min(chance, 1.0))


@inlined
def which_move(rule: RuleTable, a: Any, b: Any, uniform: float) -> int:
    """Return the move of the pair (a, b), for a `uniform` below its probability of changing."""
    move = 0
    while move < rule.thresholds.shape[2] - 1 and uniform >= rule.thresholds[a, b, move]:
        move += 1
    return move
