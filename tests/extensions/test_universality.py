"""The theory of stripes, against results that were found another way."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from bounds import assert_mean, assert_near, assert_same_distribution
from made_up import data

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.extensions.experiments.births import Births, ScaledBirths
from opinion2d.extensions.theory.lifetimes import AtBirth
from opinion2d.extensions.theory.rings import Rings, gaps_at_contact
from opinion2d.extensions.theory.stopping import AtBreaking
from opinion2d.extensions.theory.stripes import StripeTheory
from opinion2d.paper.interface_width.edwards_wilkinson import (
    plateau_width,
    relative_width,
    smoothing_from_plateau,
)
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.job import Job
from opinion2d.stats.resampling import Data, error

pytestmark = pytest.mark.quick


def euler_step(heights, dt, rng):
    """One step of the equation with d = Γ = 1, along the last axis."""
    curvature = np.roll(heights, 1, -1) + np.roll(heights, -1, -1) - 2 * heights
    return heights + dt * curvature + rng.normal(0, (2 * dt) ** 0.5, heights.shape)


def test_the_steady_width_is_that_of_closed_random_walks():
    steps = np.random.default_rng(1).normal(0, 0.6**0.5, (8000, 400))
    widths = (steps - steps.mean(axis=1, keepdims=True)).cumsum(axis=1).std(axis=1)
    w = plateau_width(400, d=0.03, smoothing=0.05)
    assert_mean(widths**2, w**2)
    assert_mean(widths, w * relative_width(np.array([1.0]))[0])
    by_batch = widths.reshape(20, -1).mean(axis=1) / 400**0.5
    assert_mean(smoothing_from_plateau(by_batch, d=0.03), 0.05)


def test_the_growing_width_is_that_of_the_equation_in_real_space():
    rng, sites, dt, heights = np.random.default_rng(2), 48, 0.04, np.zeros((800, 48))
    for _ in range(500):
        heights = euler_step(heights, dt, rng)
    expected = (sites / 12) ** 0.5 * relative_width(np.array([500 * dt / sites**2]))[0]
    assert_mean(heights.std(axis=1), expected)


def test_a_young_interface_has_the_width_of_an_infinite_one():
    age = 1e-6
    assert relative_width(np.array([age]))[0] ** 2 == pytest.approx(
        12 * (2 * age / np.pi) ** 0.5, rel=0.01
    )


def test_rings_give_the_gaps_of_two_interfaces_in_real_space():
    rng, sites, columns = np.random.default_rng(3), 8, 15
    heights = np.zeros((1000, 2, sites))
    heights[:, 1] = columns / 2
    gaps = []
    while len(heights):
        for _ in range(25):
            heights = euler_step(heights, 1 / 25, rng)
        distance = heights[:, 1] - heights[:, 0]
        inner, outer = distance.min(axis=1) <= 0, distance.max(axis=1) >= columns
        gaps += [*distance[inner].mean(axis=1), *(columns - distance[outer].mean(axis=1))]
        heights = heights[~inner & ~outer]
    assert_same_distribution(gaps_at_contact(sites, 3000, rng), gaps)


def test_the_constants_do_not_depend_on_the_rings():
    small, large = (Rings.simulate(sizes, 600, 4, 100) for sizes in ([8, 16], [12, 32]))
    assert_near(
        small.gap_factor[0], error(small.gap_factor), large.gap_factor[0], error(large.gap_factor)
    )
    assert error(large.gap_factor) < 0.2


def test_runs_that_never_break_are_left_out():
    records = {"breaking_time": [90, np.nan, 110] * 10, "breaking_gap": [3, np.nan, 5] * 10}
    runs = data(20, 1, **{name: np.array(values) for name, values in records.items()})
    broken = AtBreaking.measure([runs], d=1.3)
    assert [one[0, 0] for one in broken] == pytest.approx([100, 4, 1, 10 - 5])


def made_up_theory():
    """With C = 5 and C' = 1, w = sqrt(L)/4, and a gap of 9 at L = 64, so that b = 1."""
    widths, ones = np.array([1.0, 2.0]), np.ones((3, 1))
    noise = np.array([[0], [-1], [1]])  # of an intercept, which leaves the slopes exact
    rings = Rings(widths, 5 * widths + noise, widths**2 + noise)
    born = AtBirth(*(value * ones for value in (0.8, 0.4, 0.3, 0.02, 0.003, 0)))
    broken = AtBreaking(*(value * ones for value in (np.nan, 9, 4, 9)))
    shares = {"straight": 0.34, "diagonal": 0.04}
    return StripeTheory(rings, shares, 0.075 * ones, 0.1 * ones, born, 64, broken, 64)


def test_the_gap_and_the_shares_go_from_the_measured_side_to_any_other():
    theory, sides = made_up_theory(), np.array([16.0, 64, 256])
    assert theory.gap(sides)[0] == pytest.approx([4, 9, 19])
    assert theory.breaking_time(sides)[0, 2] == pytest.approx((109**2 + 16) * 256 / 0.3)
    born = theory.at_birth(sides)
    assert born.straight[0] == pytest.approx([0.18, 0.3, 0.33])
    assert born.diagonal[0] == pytest.approx([0, 0.02, 0.035])
    assert born.straight_imbalance[0] == pytest.approx([0.0018, 0.003, 0.0033])


def test_on_a_huge_lattice_only_diffusion_and_percolation_are_left():
    theory, side = made_up_theory(), np.array([1e12])
    tau_b = theory.breaking_time(side)[0]
    assert tau_b == pytest.approx(side**3 / (16 * 0.075), rel=1e-4)
    share = 0.34 * (1 - 4 * 0.01) + 0.04 / 2**0.5
    assert theory.consensus_time(side)[0] == pytest.approx(share * tau_b, rel=1e-4)
    systematic = theory.systematic_error(StripeTheory.breaking_time, side)
    assert systematic == pytest.approx(tau_b * (1 - 1 / 1.02), rel=1e-2)


def test_a_model_that_showed_no_diagonal_stripes_still_has_a_consensus_time():
    theory = made_up_theory()
    without = replace(theory, born=theory.born._replace(diagonal=0 * theory.d))
    side = np.array([128.0])
    assert 0.9 < without.consensus_time(side)[0] / theory.consensus_time(side)[0] < 1


def test_scaled_births_find_the_same_droplets_in_a_slower_model():
    """A quarter of each probability makes the same process, at a quarter of the pace."""
    usual = m_model(Fraction(1, 3))
    moves = tuple(move._replace(probability=move.probability / 4) for move in usual.moves)
    found = []
    for model in (usual, replace(usual, name="own", moves=moves)):
        shard = Shard(ScaledBirths(), model, Lattice.square(16), 400, 1, "events")
        found.append(AtBirth.measure([Data(shard, Job(shard).run(), 100)]))
    for name, factor in {"shrinking": 1 / 4, "early": 4, "straight": 1}.items():
        fast, slow = factor * getattr(found[0], name), getattr(found[1], name)
        assert_near(slow[0], error(slow), fast[0], error(fast))
    assert ScaledBirths().suffix() != Births().suffix()
