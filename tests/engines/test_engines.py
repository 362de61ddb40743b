"""Every engine has the distribution of the exact chain, the plain loop and the plain twin."""

import gc
import random
import sys
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import cycle
from threading import get_ident

import independent
import networkx as nx
import numpy as np
import processes
import pytest
from bounds import (
    assert_batch_mean,
    assert_mean,
    assert_same_distribution,
    assert_share,
    assert_standard,
)
from commands import run
from exact import consensus_time_3x3
from processes import THIRD, moderate_density, paper, random_start, stripe_start

import opinion2d.toolkit.api
from examples.m_model import run_to_consensus
from opinion2d.core import dynamics, rule
from opinion2d.core.models import built_in, m_model
from opinion2d.core.observables.densities import interface_density
from opinion2d.core.process import NO_LIMIT, Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Lattice, Network
from opinion2d.core.variants import with_noise
from opinion2d.engines import choice
from opinion2d.engines.engine import Engine
from opinion2d.engines.multispin import epoch, sharing
from opinion2d.engines.packed_runs import PackedRuns
from opinion2d.engines.rejection_free import active_bonds
from opinion2d.shards.job import Job

RATIOS = [Fraction(1, 100), Fraction(1, 3), Fraction(1), Fraction(7)]
FAST = ["sliced", "events", "auto"]


def times_to_consensus(name, side, r, runs, rng):
    process = paper(side, r)
    return process.time(Engine(process, rng, name).advance(random_start(process, runs, rng)))


@pytest.fixture
def full_words(monkeypatch):
    """Small lattices normally use few replicas; this makes them exercise every width."""
    monkeypatch.setattr(sharing, "most_replicas", lambda process: 512)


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

    def test_uncapped_replicas_would_be_correlated(self, full_words):
        with pytest.raises(AssertionError):
            assert_standard(scores(3, THIRD, consensus_time_3x3(1 / 3)))


def scores(side, r, truth=None, ensembles=100, runs=512):
    """(mean - truth)/error of many ensembles, with the error that independent runs would have."""
    rng = np.random.default_rng(3)
    times = np.array([times_to_consensus("sliced", side, r, runs, rng) for _ in range(ensembles)])
    return (times.mean(axis=1) - (truth or times.mean())) / (times.std() / np.sqrt(runs))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("side", "r"), [(16, THIRD), (12, Fraction(1)), (8, Fraction(1, 1000))], ids=str
)
def test_replicas_are_independent_enough_for_errors_to_cover(side, r):
    """Each ensemble is one word. So many of them hold the variance to between 0.87 and 1.15."""
    word = sharing.most_replicas(paper(side, r))
    assert_standard(scores(side, r, ensembles=2000, runs=word))


@cache
def plain_twin(r):
    rng = random.Random(1)
    return np.array([run_to_consensus(6, r, rng) for _ in range(1500)]).T


@pytest.mark.xdist_group("twin")
class TestAgainstThePlainTwin:
    def test_the_twin_has_the_exact_time(self):
        rng = random.Random(2)
        assert_mean([run_to_consensus(3, 1 / 3, rng)[0] for _ in range(4000)], 18.684889)

    @pytest.mark.parametrize("r", [1 / 3, 1, pytest.param(3, marks=pytest.mark.slow)])
    @pytest.mark.parametrize("name", ["reference", *FAST])
    def test_consensus(self, name, r):
        times, winners = plain_twin(r)
        ours = opinion2d.simulate(6, r, runs=1500, engine=name, cores=1)
        assert_same_distribution(ours["consensus_time"], times)
        assert_same_distribution(ours["winner"], winners)


@cache
def ensemble(name, side, start):
    return opinion2d.simulate(side, runs=3000, seed=len(name), start=start, engine=name, cores=1)


@pytest.mark.xdist_group("distributions")
@pytest.mark.parametrize("side", [11, 12])
@pytest.mark.parametrize("name", FAST)
class TestAgainstTheReferenceEngine:
    def test_consensus(self, name, side):
        ours, reference = ensemble(name, side, "random"), ensemble("reference", side, "random")
        assert_same_distribution(ours["consensus_time"], reference["consensus_time"])
        assert_same_distribution(ours["stripes"] != "none", reference["stripes"] != "none")
        assert_share(ours["winner"] == 2, 0.5)

    def test_breaking(self, name, side):
        ours, reference = ensemble(name, side, "stripes"), ensemble("reference", side, "stripes")
        for column in ("breaking_time", "breaking_gap", "consensus_time", "winner"):
            assert_same_distribution(ours[column], reference[column])


@pytest.mark.parametrize("name", FAST)
def test_loss_of_a_sign_has_the_reference_distribution(name):
    def at_t0(engine, seed):
        process, rng = paper(8, Fraction(1, 100)), np.random.default_rng(seed)
        states = random_start(process, 3000, rng)
        steps = Engine(process, rng, engine).advance(states, Stop.ONE_SIGN)
        return steps, moderate_density(states, process)

    for ours, reference in zip(at_t0(name, 1), at_t0("reference", 2), strict=True):
        assert_same_distribution(ours, reference)


@pytest.mark.parametrize("name", FAST)
@pytest.mark.parametrize(("side", "r", "limit"), [(24, THIRD, 2001), (32, Fraction(1), 33_001)])
def test_state_after_a_limit_has_the_reference_distribution(name, side, r, limit):
    """The second limit is long enough for a batch to leave out steps."""

    def rho(engine, seed):
        process, rng = paper(side, r), np.random.default_rng(seed)
        for _ in range(60):
            states = random_start(process, 50, rng)
            assert (Engine(process, rng, engine).advance(states, limit=limit) == limit).all()
            yield interface_density(states, process).mean()

    assert_batch_mean(np.subtract(list(rho(name, 1)), list(rho("reference", 2))), 0)


@pytest.mark.parametrize("name", ["reference", *FAST])
def test_runs_stop_at_the_very_step(full_words, name):
    """A lone moderate among like extremists hardens in a step with probability p 4/(2N)."""
    process, rng, waits = paper(6, Fraction(1)), np.random.default_rng(5), []
    for _ in range(20):
        states = np.full((600, 36), 2, np.int8)
        states[np.arange(600), rng.integers(36, size=600)] = 1
        waits.append(Engine(process, rng, name).advance(states))
    assert np.min(waits) == 1
    assert_batch_mean(np.mean(waits, axis=1), 36)


@pytest.mark.parametrize("name", ["reference", *FAST])
def test_a_broken_stripe_has_just_its_first_rows_complete(name):
    process = paper(14)
    states = stripe_start(process, 300)
    Engine(process, np.random.default_rng(6), name).advance(states, Stop.BREAKING)
    complete = (np.abs(process.lattice.grid(states).sum(axis=2)) == 28).sum(axis=1)
    assert set(complete) <= {1, 2}  # a bond touches at most two rows


@pytest.mark.parametrize(
    ("stop", "limit"),
    [(Stop.END, 25_000), (Stop.ONE_SIGN, NO_LIMIT), (Stop.BREAKING, NO_LIMIT)],
)
def test_changing_engines_on_the_way_keeps_the_distribution(monkeypatch, stop, limit):
    """Epochs of about a thousand steps, with every method in turn."""
    used, process = Counter(), paper(10)
    skips, batches = cycle([False, True, True]), cycle([True, False, False, False, False])
    monkeypatch.setattr(choice, "batch_epoch", lambda *_: 3500)
    monkeypatch.setattr(choice, "single_epoch", lambda *_: 700)
    monkeypatch.setattr(choice, "skips_idle_steps", lambda name, *_: name == "auto" and next(skips))
    monkeypatch.setattr(choice, "prefers_batch", lambda *_: next(batches))
    for method in (dynamics, active_bonds, epoch):

        def advance(*arguments, method=method, original=method.advance):
            used[method] += 1
            return original(*arguments)

        monkeypatch.setattr(method, "advance", advance)

    def ends(name, seed):
        engine = Engine(process, np.random.default_rng(seed), name)
        states = stripe_start(process, 3000)
        steps = [engine.advance(some, stop, limit=limit) for some in np.split(states, 100)]
        return np.concatenate(steps), moderate_density(states, process), np.abs(states.sum(axis=1))

    ours = ends("auto", 1)
    assert len(used) == 3 and min(used.values()) > 100
    monkeypatch.undo()
    for found, reference in zip(ours, ends("reference", 2), strict=True):
        assert_same_distribution(found, reference)


@pytest.mark.parametrize(("side", "runs", "batches"), [(10, 1, 0), (6, 100, 0), (10, 100, 1)])
def test_auto_makes_batches_only_of_enough_independent_runs(monkeypatch, side, runs, batches):
    calls, process, original = [], paper(side), epoch.advance
    monkeypatch.setattr(epoch, "advance", lambda *given: calls.append(given) or original(*given))
    states = random_start(process, runs, rng := np.random.default_rng(1))
    Engine(process, rng).advance(states)
    assert bool(calls) == batches
    assert Stop.END.is_met(states, process).all()


@pytest.mark.parametrize("name", ["reference", *FAST])
def test_no_cache_keeps_a_lattice_or_graph_alive(name):
    for where in ({"side": 23}, {"graph": nx.cycle_graph(23 * 23)}):
        opinion2d.trajectories(0.01, **where, runs=8, engine=name)
        opinion2d.simulate(**where, runs=8, max_time=1, engine=name, progress=True)
    gc.collect()
    alive = (one for one in gc.get_objects() if issubclass(type(one), Network))
    assert not [one for one in alive if one.nodes == 23 * 23]


def test_independent_values_at_moderate_sizes():
    random_runs = opinion2d.simulate(20, runs=10_000, cores=1)
    assert_mean(random_runs["consensus_time"], *independent.CONSENSUS_TIME_AT_20)
    stripes = opinion2d.simulate(10, runs=10_000, start="stripes", cores=1)
    assert_mean(stripes["breaking_time"], *independent.BREAKING_TIME_AT_10)
    assert_mean(stripes["breaking_gap"], *independent.BREAKING_GAP_AT_10)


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


def test_shards_run_side_by_side(monkeypatch):
    threads, original = set(), Job.run
    monkeypatch.setattr(Job, "run", lambda job: threads.add(get_ident()) or original(job))
    monkeypatch.setattr(opinion2d.toolkit.api, "usable_cores", lambda: 2)
    table = opinion2d.simulate(20, runs=20_000, cores=2)
    assert len(threads) == 2
    assert table.equals(opinion2d.simulate(20, runs=20_000, cores=1))


@pytest.mark.slow
def test_same_results_on_a_generic_cpu():
    script = "import opinion2d; print(opinion2d.simulate(30, runs=520, start='stripes').to_csv())"
    generic = run(sys.executable, "-c", script, env={"NUMBA_CPU_NAME": "generic"})
    assert generic.strip() == opinion2d.simulate(30, runs=520, start="stripes").to_csv().strip()


@pytest.mark.parametrize("model", ["m-model", "majority"])
def test_brief_advances_in_one_call_give_the_runs_of_one_call_each(model):
    process = Process(with_noise(built_in(model), Fraction(1, 10)), Lattice(4, 5))
    together = random_start(process, 9, np.random.default_rng(1))
    singly, rng = together.copy(), np.random.default_rng(2)
    processes.engine("reference", process, 2).advance(together, limit=100)
    assert [dynamics.advance(state, process, rng, limit=100) for state in singly] == [100] * 9
    assert (together == singly).all()


def test_narrow_masks_leave_every_replica_its_distribution():
    """The noisy voter's magnetization is forgotten at the rate of its noise."""
    process = Process(with_noise(built_in("voter"), Fraction(1, 10)), Lattice.square(12))
    engine = Engine(process, np.random.default_rng(1), "sliced", narrow_masks=True)
    means = []
    for _ in range(40):
        runs = PackedRuns(engine, np.ones((12, process.nodes), np.int8))
        runs.advance(process.steps(5))
        means.append(runs.states().mean(axis=1))
    for replica in np.transpose(means):
        assert_batch_mean(replica, (1 - 0.1 / process.nodes) ** process.steps(5))
