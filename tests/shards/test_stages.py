"""The jobs of the paper's long shards, and the time that they are said to need."""

import numpy as np
import pytest
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.pipeline import settings
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.shards.progress import Forecast
from opinion2d.shards.sharding import expected_seconds, split
from opinion2d.shards.stages import stages, wall_seconds
from opinion2d.studies.schema import all_ensembles

pytestmark = pytest.mark.quick

FIG5 = Shard(ToConsensus(), m_model(THIRD), Lattice.square(100), 10_000, 1)


@pytest.fixture(scope="module")
def shards():
    return {shard for one in all_ensembles(settings.load([], {})) for shard in split(one)}


def test_no_job_holds_idle_cores_or_is_split_off_for_seconds(shards):
    for shard in shards:
        all_ = stages(shard)
        assert sum(stage.course.total for stage in all_) == pytest.approx(expected_seconds(shard))
        assert all_[-1].until == 0
        for stage in all_:
            wall = stage.wall_seconds(stage.threads)
            assert stage.course.total > 0.5 * stage.threads * wall
            assert wall >= 10 or (len(all_), stage.threads) == (1, 1)


def test_a_shard_without_checkpoints_takes_at_most_a_minute(shards):
    assert max(expected_seconds(one) for one in shards if not one.experiment.course(one)) <= 60


def test_the_largest_strip_uses_many_cores(shards):
    longest = max(shards, key=expected_seconds)
    assert longest.topology.rows == 750
    assert max(stage.threads for stage in stages(longest)) >= 8


def test_the_forecast_knows_that_a_tail_takes_one_core():
    whole, forecast = expected_seconds(FIG5), Forecast([FIG5], 32, np.zeros(1))
    assert wall_seconds(FIG5, 1) == pytest.approx(whole)
    assert forecast.seconds_left(np.zeros(1), 0) > stages(FIG5)[-1].course.total > whole / 10
    elapsed = wall_seconds(FIG5, 32) - wall_seconds(FIG5, 32, 0.9)
    on_time, late = (forecast.seconds_left(np.array([0.9]), n * elapsed) for n in (1, 3))
    assert on_time == pytest.approx(wall_seconds(FIG5, 32, 0.9))
    assert 2 * on_time < late < 3 * on_time


def test_the_forecast_counts_the_start_up_of_short_jobs():
    short = [Shard(ToConsensus(), m_model(THIRD), Lattice.square(10), 100, 1)] * 100
    none = np.zeros(100)
    bare, jobs = (Forecast(short, 2, none, seconds).seconds_left(none, 0) for seconds in (0, 1.5))
    assert jobs - bare == pytest.approx(75)
