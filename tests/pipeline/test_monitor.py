"""The line of progress."""

import os
import time

import pytest
from processes import THIRD

from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.pipeline import locations, monitor, store
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ToConsensus


@pytest.mark.quick
def test_running_shards_count_by_their_time_and_logs_of_earlier_runs_do_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(monitor, "_cost", lambda shard: 1000)
    shards = [
        Shard(ToConsensus(), m_model(THIRD), Lattice.square(8), 9, 1, index=n) for n in range(4)
    ]
    start = time.time() - 1200
    assert monitor.status(shards, start) == "Simulated 0 of 4 shards, 0% of the work"

    logs = [store.path_of(shard, locations.SHARD_LOG) for shard in shards]
    for path, date in ((store.path_of(shards[0]), 1000), (logs[1], 600), (logs[2], -5)):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        os.utime(path, (start + date,) * 2)
    line = monitor.status(shards, start)
    assert line == "Simulated 1 of 4 shards, 40% of the work; about 30 min left"
