"""The folded torus has the law of the whole one, also where its folds are far too narrow."""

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
from opinion2d.engines import cost, tuning
from opinion2d.engines.multispin import folding
from opinion2d.engines.multispin.crew import Crew

pytestmark = pytest.mark.xdist_group("folding")

SIDE, RUNS, BATCHES = 24, 100, 40
Y, X = np.indices((SIDE, SIDE))
STARTS = {
    "upright": X < 10,
    "level": Y < 10,
    "diagonal": np.array([(X + Y) % SIDE < 10, X < 10]),  # which cannot fold, beside some that can
    "four": X % 12 < 5,
    "droplet": (X < 9) & (Y < 15),
}


@pytest.fixture
def tight(monkeypatch):
    """Folds with one column to spare, and a count of what befalls their lanes."""
    seen, work = Counter(), Crew.work

    def counted(crew):
        if not crew.fold:
            return work(crew)
        before, left = crew.fold.shown.copy(), work(crew)
        seen["folded"] += len(before)
        seen["safe"] += len(before) * crew.fold.is_safe
        seen["refolded"] += (before != crew.fold.shown).any(axis=1).sum()
        seen["overflowed"] += (~crew.task.stop.is_met(crew.task.states[left], crew.process)).sum()
        return left

    def fold_columns(process, usual, most):
        return max(5, int(most) + 1) * (most + 1 < process.lattice.columns)

    monkeypatch.setattr(Crew, "work", counted)
    monkeypatch.setattr(tuning, "repays_a_fold", lambda *_: seen["may fold"])
    monkeypatch.setattr(tuning, "fold_columns", fold_columns)
    monkeypatch.setattr(tuning, "leg_seconds", lambda *_: 3e-4)
    return seen


def batch_means(process, start, stop, limit, seed):
    """Of the steps, and of where the signs lie at the end. Batches are independent."""
    one, (y, x) = engine("sliced", process, seed), (Y.ravel(), X.ravel())
    starts = np.where(start, 1, -1).reshape(-1, SIDE**2) * process.model.extreme
    one.lanes = RUNS // len(starts)
    waves = [np.exp(2j * np.pi * k * along / SIDE) for along in (x, y, x + y) for k in (1, 2)]
    for _ in range(BATCHES):
        steps = one.advance(states := np.tile(starts.astype(np.int8), (one.lanes, 1)), stop, limit)
        assert (stop.is_met(states, process) | (steps == limit)).all()
        modes, total = states @ np.transpose(waves), states.sum(axis=1)
        found = steps, total, total**2, interface_density(states, process)
        yield np.column_stack([*found, modes.real, modes.imag, np.abs(modes)]).mean(axis=0)


def assert_same_when_folded(tight, process, start, stop, time):
    whole = np.array([*batch_means(process, start, stop, process.steps(time), 1)])
    assert not tight["folded"]
    tight["may fold"] = True
    folded = np.array([*batch_means(process, start, stop, process.steps(time), 2)])
    for differences in (folded - whole).T:
        if differences.any():
            assert_batch_mean(differences, 0)
    assert min(tight[name] for name in ("refolded", "overflowed")) > BATCHES


@pytest.mark.parametrize("start", STARTS)
def test_runs_to_the_end_or_a_limit(tight, start):
    assert_same_when_folded(tight, paper(SIDE), STARTS[start], Stop.END, 700)


@pytest.mark.parametrize("start", ["upright", "four"])
def test_runs_to_breaking(tight, start):
    assert_same_when_folded(tight, paper(SIDE), STARTS[start], Stop.BREAKING, 700)


def test_runs_to_breaking_in_folds_that_do_not_look_for_it(tight, monkeypatch):
    """Few lanes and a low bar make many words count as safe, also just before they are not."""
    monkeypatch.setattr(tuning, "safe_room", lambda spare: np.full(len(spare), 3))
    monkeypatch.setattr(cost, "FOLD_LANES", 25)
    assert_same_when_folded(tight, paper(SIDE), STARTS["upright"], Stop.BREAKING, 700)
    assert tight["folded"] > tight["safe"] > tight["folded"] / 4


@pytest.mark.parametrize("name", ["bilinguals", "majority", "confident-voter"])
def test_other_models(tight, name):
    process = Process(built_in(name), Lattice.square(SIDE))
    assert_same_when_folded(tight, process, STARTS["upright"], Stop.END, 300)


def test_a_fold_that_kept_its_guards_shut_would_be_noticed(tight, monkeypatch):
    """With no guards, interfaces pass through the seams."""
    original = Crew.step

    def step(crew, steps):
        if crew.fold:
            crew.fold.guards[:] = 0
        original(crew, steps)

    monkeypatch.setattr(Crew, "step", step)
    with pytest.raises(AssertionError, match=r"^\((np\.float64\()?-?\d"):
        assert_same_when_folded(tight, paper(SIDE), STARTS["upright"], Stop.END, 700)


def test_the_clock_is_exact(tight):
    """A lone moderate among like extremists hardens in a step with probability p 4/(2N)."""
    process, tight["may fold"], waits = paper(12, Fraction(1)), True, []
    one = engine("sliced", process, 5)
    for _ in range(300):
        states = np.full((30, 144), 2, np.int8)
        states[np.arange(30), one.rng.integers(144, size=30)] = 1
        waits.append(one.advance(states, limit=200))
    assert tight["folded"] == 9000 and np.min(waits) == 1
    assert_batch_mean(np.mean(waits, axis=1), 144 * (1 - (143 / 144) ** 200))
    assert_batch_mean(np.mean(np.equal(waits, 200), axis=1), (143 / 144) ** 199)


def test_shown_steps_lie_at_random_among_all():
    rng, (ones, third, tenth) = np.random.default_rng(1), np.full((3, 20_000), [[1], [3], [10]])
    assert_mean(folding.whole_steps(third, tenth, 100 * ones, rng), 3 * 101 / 11)
    assert (folding.whole_steps(third, tenth, tenth, rng) == 3).all()


def test_unfolding_undoes_folding():
    process, rng = paper(30), np.random.default_rng(1)
    engine("sliced", process, 1).advance(states := random_start(process, 200, rng), limit=10**5)
    pure, turned = folding.survey(states, np.arange(200), process, Stop.END)
    fits = folding.needed(pure).sum(axis=1) <= 20
    assert 0 < turned[fits].sum() < fits.sum()
    grids, shown = (
        process.lattice.grid(states[fits]),
        folding.columns_to_show(pure[fits], 20, rng),
    )
    back = np.zeros_like(grids)
    folding.unfold(back, turned[fits], shown, folding.fold(grids, turned[fits], shown))
    assert np.array_equal(back, grids)


def test_folded_lanes_are_independent_enough_for_errors_to_cover(monkeypatch):
    monkeypatch.setattr(tuning, "repays_a_fold", lambda *_: True)
    process = Process(paper(3).model, Lattice(16, 64))
    one, areas = engine("sliced", process, 1), []
    for _ in range(100):
        one.advance(states := stripe_start(process, 512), limit=process.steps(1000))
        areas.append(states.sum(axis=1) ** 2.0)
    assert_standard((np.mean(areas, axis=1) - np.mean(areas)) / (np.std(areas) / 512**0.5))
