"""Our formula for tau: a run coarsens, stripes diffuse and touch, and a droplet shrinks."""

from functools import partial
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Floats, Ints
from opinion2d.core.observables.winding import DIAGONAL, NONE, STRAIGHT
from opinion2d.stats.resampling import Data, Replicates, stacked

_LENGTHS = {"straight": 1, "diagonal": 2**0.5}  # of an interface, over L


def _means_at_birth(data: Data, runs: Ints) -> list[float]:
    """Return the fields of `AtBirth` for these runs."""
    stripes, area = data.arrays["stripes"][runs], data.arrays["area"][runs]
    # A run without stripes holds a droplet, and records what area it lost while it was watched.
    shrinking = data.arrays["lost"][runs].mean() / data.arrays["watched"][runs].mean()
    droplet = np.mean(area * (stripes == NONE))
    early = (data.arrays["time"][runs].mean() + droplet / shrinking) / data.side**2
    kinds = np.array([stripes == STRAIGHT, stripes == DIAGONAL])
    imbalance = (area / data.side**2 - 0.5) ** 2
    return [early, shrinking, *kinds.mean(axis=1), *(kinds * imbalance).mean(axis=1)]


class AtBirth(NamedTuple):
    """Means over all runs at the birth of stripes, each of shape (replicates, ensembles)."""

    early: Replicates  # the time up to birth, and that which the droplet then has left, over N
    shrinking: Replicates  # the area that a droplet loses in a unit of time
    straight: Replicates  # the share of runs with such stripes
    diagonal: Replicates
    straight_imbalance: Replicates  # (area/N - 1/2)^2 in these runs, and 0 in the others
    diagonal_imbalance: Replicates

    @classmethod
    def measure(cls, ensembles: list[Data]) -> "AtBirth":
        """Take the means from ensembles of the experiment `Births`."""
        return cls(*stacked(ensembles, lambda data: data.over_runs(partial(_means_at_birth, data))))


class Contact(NamedTuple):
    """How straight interfaces of length L move and meet, in the same shape."""

    d: Replicates  # of D_L = d/L
    gap: Replicates  # the effective one
    gap_variance: Replicates  # over L
    gap_growth: Replicates  # a in gap = a sqrt(length) - b


def after_birth(kind: str, sides: Floats, born: AtBirth, contact: Contact) -> Replicates:
    """Return what "straight" or "diagonal" stripes add to tau, shape (replicates, sides)."""
    share = getattr(born, kind)
    imbalance = getattr(born, f"{kind}_imbalance")
    # Diagonal interfaces are longer, on a torus that is in effect narrower.
    length = sides * _LENGTHS[kind]
    width = sides / _LENGTHS[kind]
    gap = contact.gap + contact.gap_growth * (np.sqrt(length) - np.sqrt(sides))

    # The squared distance of a stripe's width from half the torus grows as 4 d t / length.
    at_contact = np.maximum(width / 2 - gap, 0) ** 2 + contact.gap_variance * length
    growth = np.maximum(share * at_contact - imbalance * width**2, 0)
    diffusing = growth / (4 * contact.d)
    shrinking = share * gap / born.shrinking  # the broken stripe has the area gap * length
    return np.asarray(length * (diffusing + shrinking))


def consensus_time(sides: Floats, born: AtBirth, contact: Contact) -> Replicates:
    """Return our formula for tau, shape (replicates, sides)."""
    straight = after_birth("straight", sides, born, contact)
    diagonal = after_birth("diagonal", sides, born, contact)
    return born.early * sides**2 + straight + diagonal
