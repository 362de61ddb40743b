"""However often a shard is killed, it ends with the same numbers."""

import shutil
from concurrent.futures import CancelledError
from contextlib import suppress

import numpy as np
import pytest
from commands import ROOT
from processes import THIRD, stripe_start

from opinion2d.core.models import built_in, m_model
from opinion2d.core.topologies import Lattice
from opinion2d.engines import choice
from opinion2d.extensions.experiments.strips import Contact, RoughStripes
from opinion2d.shards import checkpoints
from opinion2d.shards.checkpoints import Checkpoint
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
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
def short_epochs(monkeypatch):
    monkeypatch.setattr(choice, "batch_epoch", lambda *_: 70_000)
    monkeypatch.setattr(choice, "single_epoch", lambda *_: 20_000)
    monkeypatch.setattr(checkpoints, "_SAVE_SECONDS", 0)


def assert_same(found, whole):
    assert found.keys() == whole.keys()
    for name in whole:
        np.testing.assert_array_equal(found[name], whole[name], strict=True)


class Doomed(Checkpoint):
    """It ends its job after one epoch: the first save is of the state that was loaded."""

    saves = 0

    def save_if_due(self, *arguments):
        super().save_if_due(*arguments)
        self.saves += 1
        if self.saves == 2:
            raise CancelledError


@EACH
def test_killed_after_every_epoch(tmp_path, shard):
    kills, found = -1, None
    while found is None:
        kills += 1
        with suppress(CancelledError):
            found = Job(shard, checkpoint=Doomed(tmp_path / "state.npz")).run()
    assert kills > 2
    assert_same(found, Job(shard).run())


def result_and_work(shard, path=None):
    calls = []
    return Job(shard, lambda: calls.append(None), Checkpoint(path)).run(), len(calls)


@EACH
@pytest.mark.parametrize("fate", ["kept", "damaged", "renamed"])
def test_only_a_sound_checkpoint_saves_work(tmp_path, shard, fate):
    path = tmp_path / "state.npz"
    with pytest.raises(CancelledError):
        Job(shard, checkpoint=Doomed(path)).run()
    if fate == "damaged":
        path.write_bytes(path.read_bytes()[:200])
    if fate == "renamed":
        path = path.rename(tmp_path / "other.npz")
    (whole, whole_work), (found, work) = result_and_work(shard), result_and_work(shard, path)
    assert_same(found, whole)
    assert (work < whole_work) == (fate == "kept")


def test_a_checkpoint_of_cb8f7ff_is_ignored_because_it_does_not_name_its_code(tmp_path):
    """It was saved for this very shard, but lacks arrays that the shard needs."""
    shard = Shard(ThroughBreaking(), m_model(THIRD), Lattice(6, 6), 8, 1, "reference")
    shutil.copy(ROOT / "tests/fixtures/cb8f7ff/checkpoint.npz", path := tmp_path / "state.npz")
    with np.load(path) as archive:
        old = dict(archive)
    assert Checkpoint(path).load(shard.stream(0)) is None
    assert_same(result_and_work(shard, path)[0], Job(shard).run())

    np.savez(path, **old, saved_as=f"{tmp_path.name}/state.npz")
    loaded = Checkpoint(path).load(shard.stream(0))
    np.testing.assert_array_equal(loaded["states"], stripe_start(shard.process, 8))
