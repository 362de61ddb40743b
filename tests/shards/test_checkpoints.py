"""However often a shard is killed or handed over, it ends with the same numbers."""

from concurrent.futures import CancelledError
from contextlib import suppress

import numpy as np
import pytest
from processes import THIRD

from opinion2d.core.models import built_in, m_model
from opinion2d.core.topologies import Lattice
from opinion2d.engines import tuning
from opinion2d.shards import checkpoints
from opinion2d.shards.checkpoints import Checkpoint, HandOver
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.experiments.strips import Contact, RoughStripes
from opinion2d.shards.job import Job

SHARDS = {
    "random": Shard(ToConsensus(), m_model(THIRD), Lattice(20, 20), 700, 1),
    "stripes": Shard(ThroughBreaking(), m_model(THIRD), Lattice(16, 16), 700, 1),
    "limited": Shard(ThroughBreaking(max_time=2000), m_model(THIRD), Lattice(16, 16), 700, 1),
    "contact": Shard(Contact(RoughStripes(0.6)), m_model(THIRD), Lattice(30, 20), 200, 1),
    "ising": Shard(ToConsensus(), built_in("ising"), Lattice(24, 24), 200, 1, "reference"),
}
EACH = pytest.mark.parametrize("shard", SHARDS.values(), ids=SHARDS)


@pytest.fixture(autouse=True)
def short_legs(monkeypatch):
    monkeypatch.setattr(tuning, "leg_seconds", lambda *_: 3e-4)


def assert_same(found, whole):
    assert found.keys() == whole.keys()
    for name in whole:
        np.testing.assert_array_equal(found[name], whole[name], strict=True)


@EACH
def test_killed_after_every_leg(tmp_path, monkeypatch, shard):
    monkeypatch.setattr(checkpoints, "_SAVE_SECONDS", 0)
    kills, found = -1, None

    class Doomed(Checkpoint):
        offers = 0

        def offer(self, *arguments):
            super().offer(*arguments)
            self.offers += 1
            if self.offers == 2:  # the first is of the state that was loaded
                raise CancelledError

    while found is None:
        kills += 1
        with suppress(CancelledError):
            found = Job(shard, checkpoint=Doomed(tmp_path / "state.npz")).run()
    assert kills > 2
    assert_same(found, Job(shard).run())


@EACH
@pytest.mark.parametrize("damaged", [False, True])
def test_handed_over(tmp_path, shard, damaged):
    path, whole_work, later_work = tmp_path / "state.npz", [], []
    whole = Job(shard, whole_work.append).run()
    with pytest.raises(HandOver):
        Job(shard, checkpoint=Checkpoint(path, until=shard.runs // 2)).run()
    if damaged:
        path.write_bytes(path.read_bytes()[:200])
    assert_same(Job(shard, later_work.append, Checkpoint(path)).run(), whole)
    assert (len(later_work) < len(whole_work)) != damaged
