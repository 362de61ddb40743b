"""Stationary sweeps against exact results, and their statistics on made-up runs."""

from itertools import product

import numpy as np
import pytest
from bounds import assert_near, assert_standard
from scipy import signal, stats
from sweeping import analysed, assert_column, drawn, points_of

from opinion2d.shards.checkpoints import Checkpoint
from opinion2d.shards.job import Job
from opinion2d.shards.sharding import split
from opinion2d.stats.measurements import SIGMAS
from opinion2d.toolkit.sweeps import scaling, stationary

RESULTS = ("abs_magnetization", "susceptibility", "binder", "rho")


def exact_results(weights, m, rho, nodes):
    size, second, fourth = (weights @ abs(m) ** power for power in (1, 2, 4))
    return size, nodes * (second - size**2), 1 - fourth / (3 * second**2), weights @ rho


def assert_results(table, truths):
    for name, truth in zip(RESULTS, truths, strict=True):
        assert_column(table, name, truth)


@pytest.mark.parametrize("zealots", [0, 2])
def test_the_noisy_voter_on_the_complete_graph(zealots):
    """The positive nodes that are free follow a beta-binomial law, by detailed balance."""
    nodes, noise, free = 12, 0.1, 12 - zealots
    sweep = f"{{graph: 'complete:{nodes}', model: voter, noise: {noise}, stationary: 100, runs: 32"
    table, _, _ = analysed(sweep + (f", zealot_counts: {{-1: {zealots}}}}}" if zealots else "}"))
    a, n = noise * (nodes - 1) / (2 * (1 - noise)), np.arange(free + 1)
    weights = stats.betabinom.pmf(n, free, a, a + zealots)
    rho = 2 * n * (nodes - n) / (nodes * (nodes - 1))
    assert_results(table, exact_results(weights, 2 * n / nodes - 1, rho, nodes))


def outcomes_of_pair(a, b, p=1 / 4, q=3 / 4):
    if a * b > 0:
        return [((2 * np.sign(a),) * 2, p)]
    if a * b == -1:
        return [((a, a), q / 2), ((b, b), q / 2)]
    inwards = {2: 1, 1: -1, -1: 1, -2: -1}
    return [((inwards[a], inwards[b]), q)]


@pytest.mark.parametrize("engine", ["reference", "sliced"])
def test_a_noisy_chain_of_four_nodes_solved_outright(engine):
    noise, opinions = 0.1, (-2, -1, 1, 2)
    states = list(product(opinions, repeat=4))
    number, moves = {state: n for n, state in enumerate(states)}, np.zeros((256, 256))
    for n, state in enumerate(states):
        for node, new in product(range(4), opinions):
            moves[n, number[*state[:node], new, *state[node + 1 :]]] += noise / 16
        for left in range(3):
            for pair, chance in outcomes_of_pair(*state[left : left + 2]):
                after = (*state[:left], *pair, *state[left + 2 :])
                moves[n, number[after]] += (1 - noise) * chance / 3
    moves += np.diag(1 - moves.sum(axis=1))
    weights = np.linalg.matrix_power(moves, 2**14)[0]
    m, rho = np.sign(states).mean(axis=1), (np.diff(states) != 0).mean(axis=1)
    sweep = (
        f"{{lattice: ring, periodic: false, side: 4, noise: {noise}, stationary: true, runs: 64}}"
    )
    assert_results(analysed(sweep, engine=engine)[0], exact_results(weights, m, rho, 4))


def test_the_papers_model_agrees_with_two_separate_programs():
    """The first values are what tests/noisy.c prints. The second come from another plain loop."""
    row = analysed("{side: 16, noise: 0.1, stationary: 200, runs: 256}", engine="auto")[0].iloc[0]
    first = [(0.6309, 0.0005), (8.41, 0.04), (0.6018, 0.0003)]
    second = [(0.635, 0.001), (8.1, 0.1), (0.605, 0.001)]
    for name, *values in zip(RESULTS, first, second, strict=False):
        for value in values:
            assert_near(row[name], row[f"{name}_error"], *value)


def test_a_short_run_gives_no_value_and_says_what_to_raise():
    with pytest.warns(UserWarning, match="1 point of 2 did not settle.*raise stationary from 2 "):
        found = analysed("{side: 6, noise: 0.1, stationary: [2, 200], runs: 32}")
    assert found[0][list(RESULTS)].isna().to_numpy().tolist() == [[True] * 4, [False] * 4]
    assert len(drawn(*found).axes) == 4


def test_an_ordered_state_that_no_other_start_reaches_gives_no_value(tmp_path):
    """Nothing moves at consensus. Any other start goes on to a mixture of the opinions 0 and -1."""
    (rule := tmp_path / "rule.yaml").write_text(
        "opinions: [-1, 0, 1]\nrules:\n- {from: [0, 1], to: [0, 0]}\n- {from: [1, 0], to: [0, 0]}\n"
        "- {from: 0, to: -1}\n- {from: -1, to: 0}"
    )
    with pytest.warns(UserWarning, match="did not settle"):
        table, _, _ = analysed(f"{{side: 5, model: '{rule}', stationary: 5}}")
    assert table["binder"].isna().all()


def test_a_shard_goes_on_from_its_checkpoint_to_the_same_result(tmp_path, monkeypatch):
    monkeypatch.setattr("opinion2d.shards.checkpoints._SAVE_SECONDS", -1)
    (shard,) = split(points_of("{side: 3, noise: 0.1, stationary: 1}")[0].ensemble)
    reports = []
    whole = Job(shard, lambda: reports.append(1), Checkpoint(tmp_path / "saved")).run()
    all_reports = len(reports)
    resumed = Job(shard, lambda: reports.append(1), Checkpoint(tmp_path / "saved")).run()
    assert 0 < len(reports) - all_reports < all_reports / 10
    assert all(np.array_equal(whole[name], resumed[name]) for name in whole)


@pytest.fixture(scope="module")
def point():
    return points_of("{side: 4, noise: 0.1, stationary: true}")[0]


def made_up(m):
    """The arrays of 16 batches, from m of shape (runs, 20 blocks, samples)."""
    blocks = np.stack([abs(m), m**2, m**4, 1 - m**2], axis=-1).mean(axis=2)
    return [{"blocks": blocks, "controls": blocks[:16], "batch_runs": np.full(16, len(m) // 16)}]


def with_memory(rng, blocks, runs=128):
    """Gaussian noise of unit variance, whose correlation time is so many blocks."""
    kept = np.exp(-1 / (5 * blocks))
    kicks = rng.normal(size=(runs, 100)) * np.sqrt(1 - kept**2)
    kicks[:, 0] = rng.normal(size=runs)
    return signal.lfilter([1], [1, -kept], kicks).reshape(runs, 20, 5)


def test_settled_points_are_kept_and_their_errors_hold_for_correlated_runs(point):
    rng, scores = np.random.default_rng(1), []
    for _ in range(200):
        shared = with_memory(rng, 0.3, 16).repeat(8, axis=0)  # by the runs of a batch
        m = 0.6 + 0.06 * shared + 0.08 * with_memory(rng, 0.3)
        found = stationary.averages(point, made_up(m), 100)
        assert found.is_settled
        chi = found.replicates["susceptibility"]
        scores.append(stats.norm.ppf(stats.t.cdf((chi[0] - 16 * 0.01) / chi[1:].std(), 15)))
    assert_standard(scores)


@pytest.mark.parametrize("fault", ["long memory", "drift", "three runs escape"])
def test_unsettled_points_are_caught(point, fault):
    rng = np.random.default_rng(2)
    m = 0.6 + 0.05 * with_memory(rng, 2 if fault == "long memory" else 0.1)
    if fault == "drift":
        m += np.linspace(0.03, 0, 20)[:, np.newaxis]
    if fault == "three runs escape":
        m[0, 7:] = m[50, 12:] = m[100, 15:] = 0.05
    assert not stationary.averages(point, made_up(m), 20).is_settled


SIDES = np.array([8, 12, 16, 24])
TRUTH = [0.1013, 0.125, 1.75, 1]


def scaling_grid(rng, x, binder=lambda u: 0.66 / (1 + 0.1 * np.exp(0.9 * u))):
    """Averages that obey scaling with the exponents of TRUTH, each from 16 made-up batches."""
    grid = [[] for _ in SIDES]
    for (row, side), value in product(zip(grid, SIDES, strict=True), x):
        u = 10 * (value - TRUTH[0]) * side
        m, chi = side**-0.125 * (1 - 0.6 * np.tanh(u / 3)), side**1.75 / (1 + (u - 2) ** 2 / 8)
        shared, own = rng.normal(size=(16, 1)), rng.normal(size=(16, 3))
        batches = [m, chi, binder(u)] * (1 + (shared + own / 2) * [0.005, -0.03, 0.004])
        resampled = batches[rng.integers(16, size=(100, 16))].mean(axis=1)
        mean = batches.mean(axis=0)
        replicates = np.vstack([mean, mean + (resampled - mean) * (16 / 15) ** 0.5]).T
        row.append(stationary.Averages(dict(zip(RESULTS, replicates, strict=False)), 16, True))
    return grid


def scores_of_scaling(x):
    """The distances from TRUTH in errors, shape (30 repeats, 4 results)."""
    rng = np.random.default_rng(3)
    found = [scaling.critical_fits(SIDES, x, scaling_grid(rng, x)) for _ in range(30)]
    values, errors = np.array([[(row["value"], row["error"]) for row in rows] for rows in found]).T
    return (values.T - TRUTH) / errors.T


@pytest.mark.parametrize("values", [5, 11])
def test_the_errors_of_scaling_are_the_scatter_of_its_results(values):
    for scores in scores_of_scaling(np.linspace(0.09, 0.11, values)).T:
        assert_standard(scores)


def test_on_a_coarse_grid_the_errors_cover_the_bias_of_interpolation():
    """That bias is the same in each repeat, so the scores are not standard normal."""
    assert (abs(scores_of_scaling(np.linspace(0.04, 0.14, 6)).mean(axis=0)) < SIGMAS).all()


@pytest.mark.parametrize("binder", [lambda u: 0.3, lambda u: 0.3 + 0.1 * min(u, 0)])
def test_curves_that_lie_together_throughout_or_at_one_end_have_no_crossing(binder):
    rng, x = np.random.default_rng(4), np.linspace(0.09, 0.11, 9)
    for _ in range(10):
        with pytest.raises(scaling.NoCrossingError, match="do not cross"):
            scaling.critical_fits(SIDES, x, scaling_grid(rng, x, binder))


def test_no_crossing_is_read_across_a_point_that_has_not_settled():
    rng, x = np.random.default_rng(5), np.linspace(0.09, 0.11, 5)
    grid = scaling_grid(rng, x)
    grid[3][2].replicates["binder"][:] = np.nan
    with pytest.raises(scaling.NoCrossingError, match=r"gaps between 0\.095 and 0\.105"):
        scaling.critical_fits(SIDES, x, grid)


@pytest.mark.slow
def test_a_sweep_finds_the_transition_on_the_lattice_and_none_on_the_ring():
    sweep = """{lattice: [square, ring], side: [6, 8, 12], noise: [0.07, 0.085, 0.1, 0.115, 0.13],
        stationary: 100, runs: 128}"""
    with pytest.warns(UserWarning, match="No critical noise at lattice = ring: .* do not cross"):
        table, fits, about = analysed(sweep, engine="auto")
    assert fits["id"].tolist() == ["critical_point", "beta_over_nu", "gamma_over_nu", "inverse_nu"]
    assert set(fits["lattice"]) == {"square"} and 0.085 < fits["value"][0] < 0.115
    labels = [panel.get_ylabel() for panel in drawn(table, fits, about).axes]
    assert len(labels) == 8 and r"L^{\beta/\nu}" in labels[3] and r"\rho" in labels[7]
