"""Short ways to the core's objects."""

from fractions import Fraction

import numpy as np

from opinion2d.core.models import m_model
from opinion2d.core.observables.densities import opinion_densities
from opinion2d.core.process import Process
from opinion2d.core.starts import RandomStart, Stripes
from opinion2d.core.topologies import Lattice
from opinion2d.engines.engine import Engine

THIRD = Fraction(1, 3)
random_start = RandomStart().draw


def paper(side, r=THIRD):
    return Process(m_model(r), Lattice.square(side))


def stripe_start(process, runs):
    return Stripes().draw(process, runs, None)


def engine(name, process, seed):
    return Engine(process, np.random.default_rng(seed), name)


def moderate_density(states, process):
    return opinion_densities(states, process)[:, np.abs(process.model.opinions) == 1].sum(axis=1)
