"""The estimators of d, alpha, beta and z, on made-up interfaces."""

import numpy as np
import pytest
from bounds import assert_standard
from made_up import series

from opinion2d.paper.diffusion.tables import diffusion_constant
from opinion2d.paper.interface_width.tables import measure_width
from opinion2d.pipeline import settings
from opinion2d.shards.series import logarithmic_times
from opinion2d.stats.measurements import Measurements
from opinion2d.stats.resampling import error

SIDES, BATCHES, REPEATS = (20, 40, 100), 40, 60


@pytest.fixture(scope="module")
def config():
    return settings.load([], {"interfaces": {"growth_times": [1, 8]}})


def times_of(side):
    return np.append(logarithmic_times(side**2 / 4), side**2 / 4 * np.arange(2, 9))


def test_d_is_found_beside_a_constant_noise(config):
    rng, scores = np.random.default_rng(1), []

    def walkers(side, seed):
        times = times_of(side)
        steps = rng.normal(size=(BATCHES, 20, len(times))) * np.diff(times, prepend=0) ** 0.5
        places = (2 * 0.04 / side) ** 0.5 * steps.cumsum(axis=2) + rng.normal(0, 0.5, steps.shape)
        return series(side, seed, times, variance=(places**2).mean(axis=1))

    for seed in range(REPEATS):
        d = diffusion_constant(config, [walkers(side, seed) for side in SIDES])[:, 0]
        scores.append((d[0] - 0.04) / error(d))
    assert_standard(scores)


def test_the_exponents_of_a_family_vicsek_law_are_found(config):
    """Exponents unlike the paper's, so that none is found by falling back on its value."""
    rng, alpha, z = np.random.default_rng(2), 0.6, 1.8
    truths = {"roughness_alpha": alpha, "growth_beta": alpha / z, "dynamic_z": z}
    scores = {id: [] for id in truths}

    def rough(side, seed):
        times = times_of(side)
        width = side**alpha * np.tanh(times / (0.05 * side**z)) ** (alpha / z)
        noise = rng.normal(0, 0.02, (BATCHES, 1)) + rng.normal(0, 0.02, (BATCHES, len(times)))
        variance = np.tile(0.08 * times / side, (BATCHES, 1))
        return series(side, seed, times, width=width * (1 + noise), variance=variance)

    for seed in range(REPEATS):
        measure_width(found := Measurements(100, 1 / 3), config, [rough(L, seed) for L in SIDES])
        for row in found.rows:
            if row.variant == "main" and row.id in truths:
                scores[row.id].append((row.value - truths[row.id]) / row.error)
    for id in truths:
        assert_standard(scores[id])
