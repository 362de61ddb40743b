"""Shards side by side."""

import numpy as np
import pytest
from processes import THIRD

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
