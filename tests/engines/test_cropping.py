"""The cropped lattice has the distribution of the whole one, also when it is far too narrow."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from bounds import assert_batch_mean, assert_mean, assert_standard
from processes import engine, paper, random_start, stripe_start

from opinion2d.core.models import built_in
from opinion2d.core.observables.densities import interface_density
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice
from opinion2d.engines import choice
from opinion2d.engines.multispin import cropping, epoch
from opinion2d.engines.multispin.batch import Batch

pytestmark = pytest.mark.xdist_group("cropping")

SIDE, RUNS, BATCHES = 24, 100, 40
Y, X = np.indices((SIDE, SIDE))
STARTS = {
    "upright": X < 10,
    "level": Y < 10,
    "diagonal": np.array([(X + Y) % SIDE < 10, X < 10]),  # which cannot crop, beside some that can
    "four": X % 12 < 5,
    "droplet": (X < 9) & (Y < 15),
}


@pytest.fixture
def tight(monkeypatch):
    """Crops with one column to spare, and a count of what befalls their replicas."""
    seen, advance = Counter(), Batch.advance

    def counted(batch, *arguments):
        if not batch.crop:
            return advance(batch, *arguments)
        before, left = batch.crop.shown.copy(), advance(batch, *arguments)
        seen["cropped"] += len(before)
        seen["safe"] += len(before) * batch.crop.is_safe
        seen["recropped"] += (before != batch.crop.shown).any(axis=1).sum()
        stop = Stop.BREAKING if batch._finds_breaking else Stop.END
        seen["overflowed"] += (~stop.is_met(batch.replicas.states[left], batch.process)).sum()
        return left

    def columns_for(process, usual, most):
        return max(5, int(most) + 1) * (most + 1 < process.lattice.columns)

    monkeypatch.setattr(Batch, "advance", counted)
    monkeypatch.setattr(cropping, "may_crop", lambda *_: seen["may crop"])
    monkeypatch.setattr(cropping, "columns_for", columns_for)
    monkeypatch.setattr(choice, "batch_epoch", lambda *_: 70_000)
    return seen


def batch_means(process, start, stop, limit, seed):
    """Of the steps, and of where the signs lie at the end. Batches are independent."""
    one, (y, x) = engine("sliced", process, seed), (Y.ravel(), X.ravel())
    starts = np.where(start, 1, -1).reshape(-1, SIDE**2) * process.model.extreme
    one.most_replicas = RUNS // len(starts)
    waves = [np.exp(2j * np.pi * k * along / SIDE) for along in (x, y, x + y) for k in (1, 2)]
    for _ in range(BATCHES):
        steps = one.advance(
            states := np.tile(starts.astype(np.int8), (one.most_replicas, 1)), stop, limit
        )
        assert (stop.is_met(states, process) | (steps == limit)).all()
        modes, total = states @ np.transpose(waves), states.sum(axis=1)
        found = steps, total, total**2, interface_density(states, process)
        yield np.column_stack([*found, modes.real, modes.imag, np.abs(modes)]).mean(axis=0)


def assert_same_when_cropped(tight, process, start, stop, time):
    whole = np.array([*batch_means(process, start, stop, process.steps(time), 1)])
    assert not tight["cropped"]
    tight["may crop"] = True
    cropped = np.array([*batch_means(process, start, stop, process.steps(time), 2)])
    for differences in (cropped - whole).T:
        if differences.any():
            assert_batch_mean(differences, 0)
    assert min(tight[name] for name in ("recropped", "overflowed")) > BATCHES


@pytest.mark.parametrize("start", STARTS)
def test_runs_to_the_end_or_a_limit(tight, start):
    assert_same_when_cropped(tight, paper(SIDE), STARTS[start], Stop.END, 700)


@pytest.mark.parametrize("start", ["upright", "four"])
def test_runs_to_breaking(tight, start):
    assert_same_when_cropped(tight, paper(SIDE), STARTS[start], Stop.BREAKING, 700)


@pytest.mark.parametrize("stop", [pytest.param(Stop.BREAKING, marks=pytest.mark.slow), Stop.END])
def test_runs_in_crops_that_do_not_check_for_their_stop(tight, monkeypatch, stop):
    """Few replicas and a low bar make many batches count as safe, also just before they are not."""
    are_safe = cropping.are_safe
    monkeypatch.setattr(cropping, "are_safe", lambda pure, spare: are_safe(pure, 0 * spare))
    monkeypatch.setattr(cropping, "_SAFE_COLUMNS", 3)
    monkeypatch.setattr(cropping, "MOST_REPLICAS", 25)
    assert_same_when_cropped(tight, paper(SIDE), STARTS["upright"], stop, 700)
    assert tight["cropped"] > tight["safe"] > tight["cropped"] / 4


@pytest.mark.slow
@pytest.mark.parametrize("name", ["bilinguals", "majority", "confident-voter"])
def test_other_models(tight, name):
    process = Process(built_in(name), Lattice.square(SIDE))
    assert_same_when_cropped(tight, process, STARTS["upright"], Stop.END, 300)


def test_a_crop_that_kept_its_borders_shut_would_be_noticed(tight, monkeypatch):
    """With no borders, interfaces pass through the cuts."""
    original = Batch.make_steps

    def step(batch, steps):
        if batch.crop:
            batch.crop.borders[:] = 0
        original(batch, steps)

    monkeypatch.setattr(Batch, "make_steps", step)
    with pytest.raises(AssertionError, match=r"^\((np\.float64\()?-?\d"):
        assert_same_when_cropped(tight, paper(SIDE), STARTS["upright"], Stop.END, 700)


@pytest.mark.parametrize("may_crop", [False, True])
def test_the_clock_is_exact(tight, monkeypatch, may_crop):
    """A lone moderate among like extremists hardens in a step with probability p 4/(2N)."""
    process, tight["may crop"], waits = paper(12, Fraction(1)), may_crop, []
    monkeypatch.setattr(epoch, "_SHORTEST_THINNED", 0)
    one = engine("sliced", process, 5)
    for _ in range(300):
        states = np.full((30, 144), 2, np.int8)
        states[np.arange(30), one.rng.integers(144, size=30)] = 1
        waits.append(one.advance(states, limit=200))
    assert tight["cropped"] == 9000 * may_crop and np.min(waits) == 1
    assert_batch_mean(np.mean(waits, axis=1), 144 * (1 - (143 / 144) ** 200))
    assert_batch_mean(np.mean(np.equal(waits, 200), axis=1), (143 / 144) ** 199)


def test_kept_steps_lie_at_random_among_all():
    rng, (ones, third, tenth) = np.random.default_rng(1), np.full((3, 20_000), [[1], [3], [10]])
    assert_mean(epoch.place_among_all(third, tenth, 100 * ones, rng), 3 * 101 / 11)
    assert (epoch.place_among_all(third, tenth, tenth, rng) == 3).all()


def test_restoring_undoes_cropping():
    process, rng = paper(30), np.random.default_rng(1)
    engine("sliced", process, 1).advance(states := random_start(process, 200, rng), limit=10**5)
    pure, turned = cropping.pure_columns(states, np.arange(200), process, Stop.END)
    fits = cropping.needed(pure).sum(axis=1) <= 20
    assert 0 < turned[fits].sum() < fits.sum()
    grids, shown = (
        process.lattice.grid(states[fits]),
        cropping.columns_to_show(pure[fits], 20, rng),
    )
    back = np.zeros_like(grids)
    cropping.restore(back, turned[fits], shown, cropping.crop(grids, turned[fits], shown))
    assert np.array_equal(back, grids)


@pytest.mark.slow
def test_cropped_replicas_are_independent_enough_for_errors_to_cover(monkeypatch):
    monkeypatch.setattr(cropping, "may_crop", lambda *_: True)
    process = Process(paper(3).model, Lattice(16, 64))
    one, areas = engine("sliced", process, 1), []
    for _ in range(100):
        one.advance(states := stripe_start(process, 512), limit=process.steps(1000))
        areas.append(states.sum(axis=1) ** 2.0)
    assert_standard((np.mean(areas, axis=1) - np.mean(areas)) / (np.std(areas) / 512**0.5))
