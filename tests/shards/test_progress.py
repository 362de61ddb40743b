"""Shards side by side."""

import threading
import time
from concurrent.futures import CancelledError
from contextlib import suppress

import numpy as np
import pytest
from processes import THIRD

from opinion2d import InputError
from opinion2d.core.models import m_model
from opinion2d.core.topologies import Lattice
from opinion2d.shards import parallel
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.experiments.consensus import ToConsensus
from opinion2d.shards.job import Job

pytestmark = pytest.mark.quick


@pytest.mark.parametrize("workers", [1, 3])
def test_shards_side_by_side_are_joined_in_their_order(monkeypatch, workers):
    setting = ToConsensus(), m_model(THIRD), Lattice.square(5)
    shards = [Shard(*setting, runs, 1, "reference", n) for n, runs in enumerate((30, 2, 10))]
    monkeypatch.setattr(parallel, "split", lambda ensemble: shards)
    together = parallel.run_all(Ensemble(*setting, 42, 1, "reference"), workers, progress=True)
    alone = [Job(shard).run()["consensus_time"] for shard in shards]
    assert np.array_equal(together["consensus_time"], np.concatenate(alone))


def test_a_failing_shard_ends_the_call_and_the_others(monkeypatch):
    setting = ToConsensus(), m_model(THIRD), Lattice.square(5)
    shards = [Shard(*setting, 1, 1, "reference", n) for n in range(2)]
    abandoned = threading.Event()

    def run(job):
        if job.shard.index:
            raise InputError("the second shard")
        with suppress(CancelledError):
            for _ in range(3000):
                job.report()
                time.sleep(0.01)
            return
        abandoned.set()

    monkeypatch.setattr(parallel, "split", lambda ensemble: shards)
    monkeypatch.setattr(Job, "run", run)
    with pytest.raises(InputError, match="the second shard"):
        parallel.run_all(Ensemble(*setting, 2, 1, "reference"), 2, progress=False)
    assert abandoned.wait(30)
