"""The rate equations of a model: the complete graph with infinitely many nodes."""

import numpy as np
from scipy.integrate import solve_ivp

from opinion2d.core.arrays import Floats
from opinion2d.core.model import Model


def _gains(model: Model) -> Floats:
    """Return, at [a, b, k], the mean number of nodes that opinion k gains when a meets b."""
    rule, index = model.rule, np.array(model.opinions) + model.rule.offset
    unit = np.eye(len(rule.thresholds))
    before = unit[:, np.newaxis, np.newaxis] + unit[np.newaxis, :, np.newaxis]
    after = unit[rule.outcomes + rule.offset].sum(axis=3)
    odds = np.diff(rule.thresholds, prepend=0)[..., np.newaxis]
    return np.asarray((odds * (after - before)).sum(axis=2)[np.ix_(index, index, index)])


def solve(model: Model, start: Floats, times: Floats) -> Floats:
    """Return the density of each opinion at rising times, shape (times, opinions)."""
    gains, index = _gains(model), np.add(model.opinions, model.offset)
    spontaneous = model.spontaneous_table[np.ix_(index, index)]

    def change(_: float, x: Floats) -> Floats:
        if model.update == "majority":
            return np.asarray(x * x[::-1] * (x - x[::-1]))
        if model.update == "ising":
            return np.asarray((1 + np.sign(x - x[::-1])) / 2 - x)
        from_pairs = float(1 - model.spontaneous_share) * np.einsum("a,b,abk->k", x, x, gains)
        return np.asarray(
            (from_pairs + x @ spontaneous - x * spontaneous.sum(axis=1)) / model.nodes_per_step
        )

    span = (0, max(times[-1], 1e-9))
    solution = solve_ivp(change, span, start, "LSODA", times, rtol=1e-10, atol=1e-13)
    return np.asarray(solution.y.T)
