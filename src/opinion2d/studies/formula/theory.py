"""Our formula: a run coarsens, its stripes diffuse until they touch, and a droplet shrinks."""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.observables.winding import DIAGONAL, NONE, STRAIGHT
from opinion2d.stats.resampling import Data, Draws, stacked

_LENGTHS = {"straight": 1, "diagonal": 2**0.5}  # of an interface, over L


class AtBirth(NamedTuple):
    """Means over all runs, as draws of shape (draws, ensembles)."""

    early: Draws  # the time up to birth, and that which the droplet then has left, over N
    shrinking: Draws  # the area that a droplet loses in a unit of time
    straight: Draws  # the share of runs with such stripes
    diagonal: Draws
    straight_imbalance: Draws  # (area/N - 1/2)^2 in these runs, and 0 in the others
    diagonal_imbalance: Draws

    @classmethod
    def measure(cls, ensembles: list[Data]) -> "AtBirth":
        def of(data: Data) -> Draws:
            arrays, sites = data.arrays, data.side**2
            kinds = np.array([arrays["stripes"] == kind for kind in (STRAIGHT, DIAGONAL)])
            droplet = arrays["area"] * (arrays["stripes"] == NONE)
            records = [arrays["time"], droplet, arrays["lost"], arrays["watched"], *kinds]
            each = np.array([*records, *kinds * (arrays["area"] / sites - 0.5) ** 2], float)

            def statistic(runs: Ints) -> list[float]:
                weights = np.bincount(runs, minlength=len(runs)) / len(runs)
                time, area, lost, watched, *stripes = (each * weights).sum(axis=1)
                return [(time + area * watched / lost) / sites, lost / watched, *stripes]

            return data.over_runs(statistic)

        return cls(*stacked(ensembles, of))


class Contact(NamedTuple):
    """How straight interfaces of length L move and meet. Draws as above."""

    d: Draws
    gap: Draws  # the effective one
    gap_variance: Draws  # over L
    gap_growth: Draws  # a in gap = a sqrt(length) - b


def after_birth(kind: str, sides: Floats, born: AtBirth, contact: Contact) -> Draws:
    """What stripes of one kind add to tau. Diagonal ones are longer, on a narrower torus."""
    share, imbalance = getattr(born, kind), getattr(born, f"{kind}_imbalance")
    length, width = sides * _LENGTHS[kind], sides / _LENGTHS[kind]
    gap = contact.gap + contact.gap_growth * (np.sqrt(length) - np.sqrt(sides))
    at_contact = np.maximum(width / 2 - gap, 0) ** 2 + contact.gap_variance * length
    squared_way = np.maximum(share * at_contact - imbalance * width**2, 0)
    return np.asarray(length * (squared_way / (4 * contact.d) + share * gap / born.shrinking))


def consensus_time(sides: Floats, born: AtBirth, contact: Contact) -> Draws:
    stripes = (after_birth(kind, sides, born, contact) for kind in _LENGTHS)
    return sum(stripes, born.early * sides**2)
