"""The forecast of the time left, and shards side by side."""

import numpy as np
import pytest
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.shards import parallel
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.shards.job import Job
from opinion2d.shards.progress import Forecast, share_done

pytestmark = pytest.mark.quick


def test_a_shard_that_outlasts_its_estimate_creeps_towards_the_end():
    shares = [share_done(seconds, 10) for seconds in (0, 5, 7.99, 8, 10, 100, 1e6)]
    assert shares[:4] == pytest.approx([0, 0.5, 0.799, 0.8])
    assert np.all(np.diff(shares) > 0) and shares[-1] < 1


def test_the_forecast_knows_that_a_shard_takes_one_core():
    seconds, none = np.array([100.0, 10, 10, 10]), np.zeros(4)
    assert Forecast(seconds, 1, none).seconds_left(none, 0) == pytest.approx(130)
    assert Forecast(seconds, 32, none).seconds_left(none, 0) == pytest.approx(100)


def test_shards_are_weighed_by_their_estimates():
    forecast = Forecast(np.array([90.0, 10]), 1, np.zeros(2))
    assert forecast.share_of_work(np.array([0, 1])) == pytest.approx(0.1)
    assert forecast.cpu_seconds_left(np.array([0.5, 1])) == pytest.approx(45)


def test_the_clock_corrects_the_forecast():
    forecast = Forecast(np.array([100.0]), 1, np.zeros(1))
    on_time, late = (forecast.seconds_left(np.array([0.9]), elapsed) for elapsed in (90, 270))
    assert on_time == pytest.approx(10) and 20 < late < 30


@pytest.mark.parametrize("workers", [1, 3])
def test_shards_side_by_side_are_joined_in_their_order(monkeypatch, workers):
    setting = ToConsensus(), m_model(THIRD), Lattice.square(5)
    shards = [Shard(*setting, runs, 1, "reference", n) for n, runs in enumerate((30, 2, 10))]
    monkeypatch.setattr(parallel, "split", lambda ensemble: shards)
    together = parallel.run_all(Ensemble(*setting, 42, 1, "reference"), workers, progress=True)
    alone = [Job(shard).run()["consensus_time"] for shard in shards]
    assert np.array_equal(together["consensus_time"], np.concatenate(alone))
