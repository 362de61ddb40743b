"""The estimator of the breaking time at large L."""

import numpy as np
import pytest
from bounds import assert_mean, assert_near
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.observables import interfaces
from opinion2d.core.observables.interfaces import stripe_edges
from opinion2d.core.topologies import Lattice
from opinion2d.extensions.experiments import strips
from opinion2d.extensions.large_sizes.estimator import estimate
from opinion2d.extensions.theory.stopping import gap_diffusion
from opinion2d.shards.ensembles import Shard
from opinion2d.stats.resampling import Data, error


def strip(rows, columns, runs):
    experiment = strips.Contact(strips.RoughStripes(0.6))
    return Shard(experiment, m_model(THIRD), Lattice(rows, columns), runs, 1)


STRIP = strip(30, 20, 200)


def test_rough_stripes_have_the_wanted_gap_and_width():
    shard = strip(200, 60, 400)
    states = shard.experiment.start.draw(shard.process, 400, np.random.default_rng(1))
    assert_mean([interfaces.gap(grid, 1) for grid in shard.topology.grid(states)], 30)
    variances = [stripe_edges(grid, 1)[0].var() for grid in shard.topology.grid(states)]
    assert_mean(variances, 0.6 * 200 / 12 + 1 / 12)  # the bridge, and rounding to sites


def test_diffusion_is_recovered_through_noise():
    rng, d, lag = np.random.default_rng(2), 0.04, 100
    shape = (3000, strips.SAMPLES + 1)
    paths = rng.normal(0, (4 * d / 30 * lag) ** 0.5, shape).cumsum(axis=1) + rng.normal(
        0, 0.5, shape
    )
    arrays = {
        "squared_shift": strips.squared_shifts(paths),
        "batch_runs": np.ones(3000),
        "time": lag * np.array([strips.MULTIPLES]),
    }
    replicates = gap_diffusion(Data(STRIP, arrays, 200))
    assert_near(replicates[0], error(replicates), d)


def test_estimator_extends_a_random_walk_from_a_narrow_interval_to_a_wide_one():
    """Steps of 1 between walls at 5 and w - 5 take (w/2 - 5)^2 on average. The gap is read as 4."""
    rng, side, runs = np.random.default_rng(3), 100, 4000
    times = (np.abs(rng.choice([-1, 1], (runs, 500)).cumsum(axis=1)) == 5).argmax(axis=1) + 1.0
    arrays = {"breaking_time": times, "breaking_gap": np.full(runs, 4.0)}
    data = Data(strip(side, 20, runs), arrays, 200)
    found = estimate([data], d=side / 4)
    assert_near(found["tau_b"][0], error(found["tau_b"]), 45**2)
    assert found["tau_b_unadjusted"][0] == pytest.approx(46**2)
