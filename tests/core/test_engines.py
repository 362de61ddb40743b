"""Three engines, one law."""

import sys
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import cycle
from threading import get_ident

import numpy as np
import processes
import pytest
from bounds import (
    assert_batch_mean,
    assert_mean,
    assert_same_law,
    assert_share,
    assert_standard,
)
from commands import run
from exact import consensus_time_3x3
from processes import THIRD, paper, random_start, stripe_start

import opinion2d.api
from opinion2d.core import rule
from opinion2d.core.models import m_model
from opinion2d.core.observables.densities import interface_density, moderate_density
from opinion2d.core.process import NO_LIMIT
from opinion2d.core.stops import Stop
from opinion2d.engines import tuning
from opinion2d.engines.auto import ENGINES
from opinion2d.engines.base import in_turn
from opinion2d.engines.multispin.crew import Crew

RATIOS = [Fraction(1, 100), Fraction(1, 3), Fraction(1), Fraction(7)]
FAST = ["sliced", "events", "auto"]


def times_to_consensus(name, side, r, runs, rng):
    process = paper(side, r)
    return process.time(ENGINES[name](process, rng).advance(random_start(process, runs, rng)))


@pytest.fixture
def full_words(monkeypatch):
    """Small lattices normally use few lanes; this makes them exercise every width."""
    monkeypatch.setattr(tuning, "most_lanes", lambda process: 512)


@pytest.mark.xdist_group("exact")
class TestAgainstTheExactChain:
    def test_the_chain_gives_the_known_values(self):
        assert consensus_time_3x3(1 / 3) == pytest.approx(18.684889, abs=1e-6)
        assert consensus_time_3x3(1) == pytest.approx(17.674503, abs=1e-6)

    @pytest.mark.parametrize("r", RATIOS, ids=str)
    @pytest.mark.parametrize("name", ["reference", "events"])
    def test_one_run_engines(self, name, r):
        times = times_to_consensus(name, 3, r, 12_000, np.random.default_rng(1))
        assert_mean(times, consensus_time_3x3(float(r)))

    @pytest.mark.parametrize("r", RATIOS, ids=str)
    def test_sliced_engine(self, full_words, r):
        rng = np.random.default_rng(2)
        means = [times_to_consensus("sliced", 3, r, 1500, rng).mean() for _ in range(80)]
        assert_batch_mean(means, consensus_time_3x3(float(r)))

    def test_a_broken_rule_is_noticed(self, monkeypatch):
        """Here a moderate no longer gives way to an extremist."""
        monkeypatch.setattr(rule, "_step_inwards", lambda opinion: 1 if opinion > 0 else -1)
        monkeypatch.setattr(processes, "m_model", m_model.__wrapped__)
        times = times_to_consensus("reference", 3, THIRD, 12_000, np.random.default_rng(1))
        with pytest.raises(AssertionError, match="errors from"):
            assert_mean(times, consensus_time_3x3(1 / 3))

    def test_uncapped_lanes_would_be_correlated(self, full_words):
        with pytest.raises(AssertionError):
            assert_standard(scores(3, THIRD, consensus_time_3x3(1 / 3)))


def scores(side, r, truth=None, ensembles=100, runs=512):
    """(mean - truth)/error of many ensembles, with the error that independent runs would have."""
    rng = np.random.default_rng(3)
    times = np.array([times_to_consensus("sliced", side, r, runs, rng) for _ in range(ensembles)])
    return (times.mean(axis=1) - (truth or times.mean())) / (times.std() / np.sqrt(runs))


@pytest.mark.parametrize(("side", "r"), [(16, THIRD), (8, Fraction(1, 1000))], ids=str)
def test_lanes_are_independent_enough_for_errors_to_cover(side, r):
    """Each ensemble is one word. So many of them hold the variance to between 0.87 and 1.15."""
    word = tuning.most_lanes(paper(side, r))
    assert_standard(scores(side, r, ensembles=2000, runs=word))


@cache
def ensemble(name, side, start):
    return opinion2d.simulate(side, runs=3000, seed=len(name), start=start, engine=name, cores=1)


@pytest.mark.xdist_group("distributions")
@pytest.mark.parametrize("side", [11, 12])
@pytest.mark.parametrize("name", FAST)
class TestAgainstTheReferenceEngine:
    def test_consensus(self, name, side):
        ours, reference = ensemble(name, side, "random"), ensemble("reference", side, "random")
        assert_same_law(ours["consensus_time"], reference["consensus_time"])
        assert_same_law(ours["stripes"] != "none", reference["stripes"] != "none")
        assert_share(ours["winner"] == 2, 0.5)

    def test_breaking(self, name, side):
        ours, reference = ensemble(name, side, "stripes"), ensemble("reference", side, "stripes")
        for column in ("breaking_time", "breaking_gap", "consensus_time", "winner"):
            assert_same_law(ours[column], reference[column])


@pytest.mark.parametrize("name", FAST)
def test_loss_of_a_sign_has_the_reference_law(name):
    def at_t0(engine, seed):
        process, rng = paper(8, Fraction(1, 100)), np.random.default_rng(seed)
        states = random_start(process, 3000, rng)
        steps = ENGINES[engine](process, rng).advance(states, Stop.ONE_SIGN)
        return steps, moderate_density(states, process)

    for ours, reference in zip(at_t0(name, 1), at_t0("reference", 2), strict=True):
        assert_same_law(ours, reference)


@pytest.mark.parametrize("name", FAST)
def test_state_after_a_limit_has_the_reference_law(name):
    def rho(engine, seed):
        process, rng = paper(24), np.random.default_rng(seed)
        for _ in range(60):
            states = random_start(process, 50, rng)
            assert (ENGINES[engine](process, rng).advance(states, limit=2001) == 2001).all()
            yield interface_density(states, process).mean()

    assert_batch_mean(np.subtract(list(rho(name, 1)), list(rho("reference", 2))), 0)


@pytest.mark.parametrize("name", ["reference", *FAST])
def test_runs_stop_at_the_very_step(full_words, name):
    """A lone moderate among like extremists hardens in a step with probability p 4/(2N)."""
    process, rng, waits = paper(6, Fraction(1)), np.random.default_rng(5), []
    for _ in range(20):
        states = np.full((600, 36), 2, np.int8)
        states[np.arange(600), rng.integers(36, size=600)] = 1
        waits.append(ENGINES[name](process, rng).advance(states))
    assert np.min(waits) == 1
    assert_batch_mean(np.mean(waits, axis=1), 36)


@pytest.mark.parametrize("name", ["reference", *FAST])
def test_a_broken_stripe_has_just_its_first_rows_complete(name):
    process = paper(14)
    states = stripe_start(process, 300)
    ENGINES[name](process, np.random.default_rng(6)).advance(states, Stop.BREAKING)
    complete = (np.abs(process.lattice.grid(states).sum(axis=2)) == 28).sum(axis=1)
    assert set(complete) <= {1, 2}  # a bond touches at most two rows


@pytest.mark.parametrize(
    ("stop", "limit"),
    [(Stop.END, 25_000), (Stop.ONE_SIGN, NO_LIMIT), (Stop.BREAKING, NO_LIMIT)],
)
def test_changing_engines_on_the_way_keeps_the_law(monkeypatch, stop, limit):
    """Legs of about a thousand steps, with every engine in turn."""
    monkeypatch.setattr(tuning, "leg_seconds", lambda *_: 1e-5)
    used, process = Counter(), paper(10)
    turns = cycle(["reference", "events", "events"])
    monkeypatch.setattr(tuning, "one_run_engine", lambda *_: (next(turns), 0))
    monkeypatch.setattr(tuning, "repays_a_word", lambda *_: used.total() % 4 == 0)
    for name in ("reference", "events", "sliced"):

        def pieces_of(engine, *arguments, name=name, original=ENGINES[name].pieces_of):
            used[name] += 1
            return original(engine, *arguments)

        monkeypatch.setattr(ENGINES[name], "pieces_of", pieces_of)

    def ends(name, seed):
        engine = ENGINES[name](process, np.random.default_rng(seed))
        states = stripe_start(process, 3000)
        steps = [engine.advance(some, stop, limit=limit) for some in np.split(states, 100)]
        return np.concatenate(steps), moderate_density(states, process), np.abs(states.sum(axis=1))

    ours = ends("auto", 1)
    assert len(used) == 3 and min(used.values()) > 300
    for found, reference in zip(ours, ends("reference", 2), strict=True):
        assert_same_law(found, reference)


@pytest.mark.parametrize(("side", "runs", "words"), [(10, 3, 0), (10, 100, 1), (30, 6, 1)])
def test_auto_sets_up_no_word_for_a_few_short_runs(monkeypatch, side, runs, words):
    calls, process = [], paper(side)
    engine = ENGINES["auto"](process, np.random.default_rng(1))
    original = engine.pieces_of
    monkeypatch.setattr(engine, "pieces_of", lambda *a: calls.append(a) or original(*a))
    states = random_start(process, runs, engine.rng)
    engine.advance(states)
    assert bool(calls) == words
    assert Stop.END.is_met(states, process).all()


@pytest.mark.parametrize("name", ["reference", *FAST])
def test_the_order_of_a_legs_pieces_has_no_effect(monkeypatch, name):
    monkeypatch.setattr(tuning, "runs_per_piece", lambda seconds: 50)
    process, sizes = paper(12), []

    def backwards(chores):
        sizes.append(len(chores))
        in_turn(chores[::-1])

    def ends(share_out):
        engine = ENGINES[name](process, np.random.default_rng(1), share_out=share_out)
        return engine.advance(states := stripe_start(process, 300), Stop.BREAKING), states

    assert all(map(np.array_equal, ends(in_turn), ends(backwards)))
    assert max(sizes) > 1


def test_independent_values_at_moderate_sizes():
    """From a separate program in C."""
    assert_mean(opinion2d.simulate(20, runs=10_000, cores=1)["consensus_time"], 1286, 5)
    stripes = opinion2d.simulate(10, runs=10_000, start="stripes", cores=1)
    assert_mean(stripes["breaking_time"], 250.8, 0.6)
    assert_mean(stripes["breaking_gap"], 2.406, 0.002)


def test_small_r_is_the_slowest_of_n_waits():
    times = opinion2d.simulate(10, "1e-7", runs=3000, cores=1)["consensus_time"]
    # Neighbours harden in pairs, so each bond is a wait of its own; a site has four at rate p/4.
    assert_mean(times * 1e-7, slowest_site(10))


def slowest_site(side):
    bonds = np.random.default_rng(7).exponential(4, (2, 40_000, side, side))
    own = np.minimum(bonds[0], bonds[1])
    first = np.minimum(own, np.minimum(np.roll(bonds[0], 1, 1), np.roll(bonds[1], 1, 2)))
    return first.max(axis=(1, 2)).mean()


def test_same_table_on_any_number_of_cores():
    tables = [opinion2d.simulate(3, runs=10_050, cores=cores) for cores in (1, 2)]
    assert tables[0].equals(tables[1])
    assert tables[0].head(10_000).equals(opinion2d.simulate(3, runs=10_000))


def test_one_shard_uses_two_cores_and_gives_the_same_table(monkeypatch):
    threads, work = set(), Crew.work
    monkeypatch.setattr(Crew, "work", lambda crew: threads.add(get_ident()) or work(crew))
    monkeypatch.setattr(opinion2d.api, "usable_cores", lambda: 2)
    table = opinion2d.simulate(30, runs=6000, start="stripes", cores=2)
    assert len(threads) == 3  # the shard's own, and the two that it shares its words among
    assert table.equals(opinion2d.simulate(30, runs=6000, start="stripes", cores=1))


def test_same_results_on_a_generic_cpu():
    script = "import opinion2d; print(opinion2d.simulate(30, runs=520, start='stripes').to_csv())"
    generic = run(sys.executable, "-c", script, env={"NUMBA_CPU_NAME": "generic"})
    assert generic.strip() == opinion2d.simulate(30, runs=520, start="stripes").to_csv().strip()
