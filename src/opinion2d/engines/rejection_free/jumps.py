"""The wait of a rejection-free method, during which nothing happens."""

import math

from opinion2d.jit import inlined


@inlined
def idle_steps(chance: float, exponential: float) -> float:
    """Return the wait for a change that has this chance in each step.

    `exponential` is a standard exponential number. Rounded down, the wait is geometric.
    """
    return exponential / -math.log1p(-chance) if chance < 1 else 0.0
