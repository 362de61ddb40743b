"""Runs that share a batch must have the errors of independent runs."""

import numpy as np
import pytest
from bounds import FALSE_ALARM, SIGMAS
from processes import THIRD
from scipy import stats

from opinion2d.core.models import built_in
from opinion2d.core.topologies import Lattice
from opinion2d.shards import pilot
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.shards.job import Job
from opinion2d.toolkit.graphs.topologies import topology

# So many that an excess of 30% fails 99 times in 100, and one of 5% once in 10^4.
BATCHES = 1600
ALLOWED = 1.05 * stats.chi2.isf(1e-4, BATCHES) / BATCHES


def variance_ratio(name, where, runs, engine="sliced"):
    """Of the mean time of a shard, over that for independent runs."""
    where = Lattice.square(where) if isinstance(where, int) else topology(where, 1, False)[0]
    shards = (
        Shard(ToConsensus(), built_in(name, THIRD), where, runs, 1, engine, n)
        for n in range(BATCHES)
    )
    times = np.array([Job(shard).run()["end_time"] for shard in shards])
    return times.mean(axis=1).var(ddof=1) * runs / times.var()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "where", "runs"),
    [
        ("voter", "regular:60,4", 48),
        ("majority", 10, 16),
        ("m-model", "barabasi-albert:40,4", 16),
        ("majority", "barabasi-albert:40,4", 48),
    ],
)
def test_means_scatter_as_for_independent_runs(name, where, runs):
    assert variance_ratio(name, where, runs) < ALLOWED


def test_without_a_pilot_they_would_not(monkeypatch):
    monkeypatch.setattr(pilot.Pilot, "most_replicas", lambda *_: 512)
    assert variance_ratio("majority", "barabasi-albert:40,4", 48) > ALLOWED


def test_an_excess_of_30_per_cent_is_caught(monkeypatch):
    """With 3 of 20 runs made twice, a mean has (14 + 3 * 4)/20 = 1.3 times its variance."""
    run, twice = Job.run, np.r_[0:17, 0:3]
    monkeypatch.setattr(Job, "run", lambda job: {"end_time": run(job)["end_time"][twice]})
    assert variance_ratio("m-model", 3, 20, "reference") > ALLOWED


@pytest.mark.parametrize("correlation", [0, 0.003, 0.1])
def test_the_bound_of_a_known_correlation_is_seldom_too_low(correlation):
    rng, trials = np.random.default_rng(1), 300

    def bound():
        shared, by_start = rng.normal(size=(16, 1)), rng.normal(size=512)
        own = (by_start + rng.normal(size=(16, 512))) / 2**0.5
        return pilot.correlation_bound(correlation**0.5 * shared + (1 - correlation) ** 0.5 * own)

    bounds = np.array([bound() for _ in range(trials)])
    assert stats.binom.sf((bounds < correlation).sum() - 1, trials, 0.12) > FALSE_ALARM
    expected = 1.7 * correlation + 0.7 / 2 / 512
    assert bounds.mean() < 1.5 * expected + SIGMAS * stats.sem(bounds)
