"""The analysis, on made-up data whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from bounds import FALSE_ALARM, assert_near, assert_standard
from made_up import data, replicates
from scipy import stats
from scipy.integrate import trapezoid

from opinion2d.extensions.gap_law.study import AIRY_MEAN, AIRY_SPREAD
from opinion2d.extensions.large_sizes.estimator import IN_INVERSE_SIDE, IN_ROOT, ROOT_OFFSET
from opinion2d.extensions.theory import airy
from opinion2d.paper.breaking import theory
from opinion2d.paper.breaking.tables import HALF_SLOPE
from opinion2d.paper.survival import run_types
from opinion2d.stats import comparison, fits
from opinion2d.stats.crossings import first_crossing
from opinion2d.stats.measurements import MAIN_DEFINITION
from opinion2d.stats.resampling import error, means
from opinion2d.stats.windows import Window, ends_of
from opinion2d.stats.wording import with_error

pytestmark = pytest.mark.quick
SIDES = np.array([20.0, 30, 45, 70, 100])


@pytest.fixture(scope="module")
def noise():
    """Many repeats of means that should all be 1, shape (repeats, replicates, sides)."""
    rng = np.random.default_rng(1)
    repeats = [[data(side, n, x=rng.gamma(4, 0.25, 400)) for side in SIDES] for n in range(200)]
    return np.array([means(ensembles, "x") for ensembles in repeats])


FITS = {  # statistic, the true curve, the true value
    "exponent": (fits.exponent, 3 * SIDES**1.7, 1.7),
    "decay": (fits.decay, SIDES**-0.46, 0.46),
    "prefactor": (fits.prefactor, 3 * SIDES**0.5, 3),
    "slope": (fits.slope, 5 + 0.08 * SIDES, 0.08),
    "average": (fits.average, 0.34 + 0 * SIDES, 0.34),
    "weighted": (fits.exponent.other_methods()["weighted logarithms"], SIDES**1.7, 1.7),
    "untransformed": (fits.exponent.untransformed, SIDES**1.7, 1.7),
    "local slope": (HALF_SLOPE, SIDES**3.4 * np.exp(-0.2 * np.log(SIDES / 45) ** 2), 1.7),
    "crossing": (lambda x, y: first_crossing(x, y, np.log(56 / 15)), np.log(SIDES / 15), 56),
    "root law, a": (IN_ROOT, 1.26 * SIDES**0.5 - 1.35, 1.26),
    "root law, b": (ROOT_OFFSET, 1.26 * SIDES**0.5 - 1.35, 1.35),
    "limit": (IN_INVERSE_SIDE, 0.04 + 0.2 / SIDES, 0.04),
}


@pytest.mark.xdist_group("fits")
@pytest.mark.parametrize("name", FITS)
def test_fit_finds_the_truth_and_its_error_covers_it(noise, name):
    statistic, curve, truth = FITS[name]
    assert statistic(SIDES, curve * (1 + 1e-9 * (noise[0] - 1)))[0] == pytest.approx(truth, 1e-4)
    results = [statistic(SIDES, curve * one) for one in noise]
    assert_standard([(one[0] - truth) / error(one) for one in results])


def test_errors_of_a_series_come_from_its_batches():
    rng, scores = np.random.default_rng(2), []
    for seed in range(150):
        batches = data(10, seed, x=rng.normal(size=(40, 1)), batch_runs=np.full(40, 250))
        scores.append(batches.series("x")[0, 0] / error(batches.series("x"))[0])
    assert_standard(scores)


def test_a_windows_label_gives_its_ends_back():
    label = Window("L", (20, 100)).label(SIDES)
    assert label == "20 ≤ L ≤ 100"
    assert ends_of(f"{label}, worst at 20") == (20, 100)


def test_t_star_separates_a_mixture():
    rng = np.random.default_rng(3)
    slow = rng.random(10_000) < 0.3
    times = rng.gamma(8, 1 / 8, 10_000) + slow * (3 + rng.exponential(100, 10_000))
    types = run_types.split_quick_and_slow([data(20, 1, consensus_time=times, stripes=slow)])[
        MAIN_DEFINITION
    ]
    for found, truth in ((types.type2_fraction, 0.3), (types.tau_1, 1), (types.tau_2, 104)):
        assert_near(found[0], error(found), truth)
    assert_near(run_types.tail_time(times), 100 / np.sqrt(2000), 100)


def test_goodness_allows_for_correlated_points():
    """Random walks about a line: neighbouring points share most of their noise."""
    rng, x = np.random.default_rng(4), np.arange(8.0)
    walks = [replicates(rng, np.zeros(8), 1, count=60).cumsum(axis=1) for _ in range(400)]
    chances = [fits.slope.goodness(x, 3 * x + walk).p_value for walk in walks]
    assert stats.kstest(chances, "uniform").pvalue > FALSE_ALARM
    assert fits.slope.goodness(x, 3 * x**2 + walks[0]).p_value < FALSE_ALARM


@pytest.mark.parametrize("noise", [1e-5, 1e-3])
def test_the_error_of_a_crossing_covers_that_of_a_coarse_grid(noise):
    """Three points a decade. A straight line between two of them is off by hundreds of errors."""
    rng, x = np.random.default_rng(5), np.geomspace(1e-3, 2.15, 11)
    for truth in np.geomspace(0.01, 0.3, 20):
        found = first_crossing(x, replicates(rng, 1 - (1 + x / truth * 3) ** -0.5, noise), 0.5)
        assert_near(found[0], error(found), truth)
        assert error(found) < 0.01 * truth


def test_the_papers_slope_is_the_derivative_of_its_formula():
    sides = 750 * np.array([1 - 1e-5, 1 + 1e-5])
    slope = np.diff(np.log(theory.approximation_iii(sides))) / np.diff(np.log(sides))
    assert theory.local_slope(np.array([750.0])) == pytest.approx(slope)
    assert slope[0] / 2 == pytest.approx(1.545, abs=5e-4)


def test_airy_density_has_its_moments():
    x = np.linspace(0.3, 7, 400)
    moments = [trapezoid(x**n * airy.airy_density(x), x) for n in range(3)]
    second = AIRY_MEAN**2 + AIRY_SPREAD**2
    assert moments == pytest.approx([1, AIRY_MEAN, second], rel=1e-4)


def test_comparison_tells_agreement_from_identity():
    published = pd.DataFrame(
        {
            "id": list("abcd"),
            "value": 1.0,
            "error": 0.1,
            "window": "",
            "p_value": 0.5,
            "side": 9,
            "r": 1,
        }
    )
    own = published.assign(value=[1, 1.2, 2, 1], side=[9, 9, 9, 3])
    compared = comparison.compare(own, published, same_seed=True)
    assert list(compared["agreement"]) == ["agrees", "agrees", "disagrees", "not comparable"]
    assert list(compared["identical"][:3]) == ["yes", "no", "no"]
    assert set(comparison.compare(own, published, same_seed=False)["identical"]) == {"other seed"}


def test_numbers_are_rounded_to_their_errors():
    assert with_error(1286.4, 5.2) == "1286 ± 5"
    assert with_error(-0.12345, 0.0123) == "−0.123 ± 0.012"
    assert with_error(550841289, 3173548) == "(5.51 ± 0.03) × 10⁸"
    assert with_error(np.nan, 1) == "n/a"
