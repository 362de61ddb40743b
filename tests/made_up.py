"""Data whose truth is known, for the analysis to find."""

import numpy as np
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.shards.ensembles import Ensemble
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.stats.resampling import Data


def data(side, seed, resamples=100, **arrays):
    runs = len(next(iter(arrays.values())))
    lattice = Lattice.square(int(side))
    return Data(Ensemble(ToConsensus(), m_model(THIRD), lattice, runs, seed), arrays, resamples)


def series(side, seed, times, **batches):
    count = len(next(iter(batches.values())))
    return data(side, seed, **batches, batch_runs=np.ones(count), time=np.array([times]))


def replicates(rng, truth, spread, count=200):
    """One noisy estimate of `truth`, and resamples about it."""
    noise = rng.normal(size=(count + 1, *np.shape(truth))) * spread
    noise[1:] += noise[0]
    return truth + noise
