"""The formulas of the extensions, against results that were found another way."""

import numpy as np
import pytest
from bounds import assert_near
from made_up import data

import opinion2d
from opinion2d.extensions.formula.tables import _smooth_inputs
from opinion2d.extensions.mean_field.linear_theory import growth_rate
from opinion2d.extensions.theory.lifetimes import AtBirth, Contact, consensus_time
from opinion2d.extensions.theory.percolation import stripe_shares, winding_chance
from opinion2d.stats.resampling import error

pytestmark = pytest.mark.quick


def test_percolation_on_a_square_torus_has_the_published_chances():
    assert stripe_shares(1)["straight"] == pytest.approx(0.33883, abs=1e-5)
    assert 2 * winding_chance(1, 1, 1) == pytest.approx(0.04196, abs=1e-5)


def test_percolation_does_not_care_which_side_is_the_longer():
    assert winding_chance(1, 0, 2) == pytest.approx(winding_chance(0, 1, 1 / 2))
    assert stripe_shares(4) == pytest.approx(stripe_shares(1 / 4))
    assert stripe_shares(30)["straight"] == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("r", [0.1, 1, 10])
def test_an_imbalance_grows_at_the_rate_of_the_linear_theory(r):
    rate = growth_rate(np.array(r))
    late = 40 + np.array([0, 1 / rate])
    x = opinion2d.rate_equations([1, 1, 1, 1 + 1e-5], late, r)
    imbalance = (x[2] + x[1] - x[-1] - x[-2]).to_numpy()
    assert imbalance[1] / imbalance[0] == pytest.approx(np.e, rel=1e-3)


def test_our_formula_gives_the_lifetime_of_random_walks_and_droplets():
    """Stripes whose width takes unit steps until it is 4 from either end, and steady droplets."""
    rng, side, runs, gap, rate, birth = np.random.default_rng(1), 20, 6000, 4, 0.5, 100
    striped, widths = rng.random(runs) < 0.4, rng.integers(6, 15, runs)
    areas = np.where(striped, widths * side, rng.uniform(60, 150, runs))
    paths = widths[:, np.newaxis] + rng.choice([-1, 1], (runs, 800)).cumsum(axis=1)
    walks = (np.abs(paths - side / 2) == side / 2 - gap).argmax(axis=1) + 1
    times = birth + np.where(striped, walks + gap * side / rate, areas / rate)

    watched = 50.0 * ~striped
    records = {"stripes": 1 * striped, "area": areas, "lost": rate * watched, "watched": watched}
    births = data(side, 1, time=np.full(runs, birth), **records)
    contact = Contact(d=side / 4, gap=gap, gap_variance=0, gap_growth=0)
    predicted = consensus_time(np.array([side]), AtBirth.measure([births]), contact)[:, 0]
    residual = predicted - births.mean(times)
    assert_near(residual[0], error(residual), 0)
    assert error(residual) < 1


def test_a_size_that_is_held_out_gives_no_constant_to_our_formula():
    sides = np.array([[20.0, 40, 80]])
    law, gap = 0.3 + 2 / sides, 0.9 * np.sqrt(sides) - 0.5
    spoilt = np.array([1, 1, 5])
    noise = np.array([[0], [1e-3], [-1e-3]])  # as replicates, for fits with weights
    inputs = dict.fromkeys([*AtBirth._fields, "gap_variance"], law * spoilt + noise)
    smooth_born, smooth = _smooth_inputs(sides[0], np.arange(2), inputs, gap * spoilt + noise, 0.04)
    for values in (*smooth_born, smooth.gap_variance):
        assert values[0] == pytest.approx(law[0])
    assert smooth.gap[0] == pytest.approx(gap[0])
    assert smooth.gap_growth[0] == pytest.approx(0.9)
