import json
import resource
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from commands import ROOT
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from processes import THIRD

from opinion2d import InputError, read_shard
from opinion2d.core.models import built_in, m_model
from opinion2d.core.topologies import Complete, Lattice
from opinion2d.reading import inputs
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Ensemble, Shard
from opinion2d.shards.experiments.consensus import ThroughBreaking, ToConsensus
from opinion2d.shards.job import Job
from opinion2d.shards.sharding import expected_megabytes, split

pytestmark = pytest.mark.quick

# Made by the first release. Never regenerate it: later releases must open it as it is.
FIXTURE = ROOT / "tests/fixtures/shard_format_1.npz"

SHARDS = st.builds(
    Shard,
    experiment=st.builds(ToConsensus, st.floats(1e-9, 1e12)) | st.just(ThroughBreaking()),
    model=st.builds(
        built_in,
        st.sampled_from(inputs.MODEL_NAMES),
        st.floats(*inputs.RATIOS).map(lambda r: inputs.ratio("r", r)),
        st.integers(1, 4),
    ),
    topology=st.builds(Lattice, *[st.integers(*inputs.SIDES)] * 2) | st.just(Complete(9)),
    runs=st.integers(*inputs.RUNS),
    seed=st.integers(*inputs.SEEDS),
    engine=st.sampled_from(inputs.ENGINE_NAMES),
    index=st.integers(0, 10**6),
)
CONTENTS = st.dictionaries(
    st.sampled_from(["consensus_time", "winner", "rho"]),
    arrays.arrays(st.sampled_from(["i1", "i8", "f4", "f8"]), arrays.array_shapes(min_side=0)),
)


@given(SHARDS, CONTENTS)
def test_round_trip(tmp_path_factory, shard, content):
    path = tmp_path_factory.getbasetemp() / "shard.npz"
    shard_file.write(path, shard, content)
    back = shard_file.read(path, shard)
    assert set(back) == set(content) and read_shard(path)["header"]["name"] == shard.name
    for name, array in content.items():
        np.testing.assert_array_equal(back[name], array, strict=True)


@given(SHARDS, SHARDS)
def test_other_physics_never_shares_a_file(first, second):
    second = replace(
        second, runs=first.runs, seed=first.seed, engine=first.engine, index=first.index
    )
    for changed in (replace(first, **{key: value}) for key, value in vars(replace(second)).items()):
        same = (changed.name, shard_file.version(changed)) == (
            first.name,
            shard_file.version(first),
        )
        assert same == (changed == first)


def test_format_1_still_opens_whole():
    content = read_shard(str(FIXTURE))
    header = content.pop("header")
    assert header["name"] == "stripes/L6_r1over3/seed1_auto_0_5runs"
    assert header["parameters"]["side"] == 6 and header["engine_version"]
    expected = json.loads(FIXTURE.with_suffix(".json").read_text())
    assert {name: array.tolist() for name, array in content.items()} == expected


def test_a_new_shard_has_the_released_header_and_members(tmp_path):
    shard = Shard(ThroughBreaking(), m_model(THIRD), Lattice.square(6), 5, 1)
    shard_file.write(tmp_path / "new.npz", shard, Job(shard).run())
    new, old = read_shard(tmp_path / "new.npz"), read_shard(FIXTURE)
    for key in ("format_version", "name", "parameters"):
        assert new["header"][key] == old["header"][key]
    for name in set(old) - {"header"}:
        assert (new[name].shape, new[name].dtype) == (old[name].shape, old[name].dtype)


def test_a_shard_of_other_code_is_never_read_for_a_table():
    shard = Shard(ThroughBreaking(), m_model(THIRD), Lattice.square(6), 5, 1)
    with pytest.raises(InputError, match="not what its name says"):
        shard_file.read(FIXTURE, shard)


def test_a_missing_shard_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*none\.npz"):
        read_shard(tmp_path / "none.npz")


def test_an_unknown_format_is_refused_by_name(tmp_path):
    np.savez(path := tmp_path / "future.npz", header=json.dumps({"format_version": 99}))
    with pytest.raises(InputError, match=r"future\.npz has shard format 99"):
        read_shard(path)


def test_a_truncated_shard_is_named_wherever_it_is_cut(tmp_path):
    whole = FIXTURE.read_bytes()
    for length in range(0, len(whole), 37):
        (path := tmp_path / "cut.npz").write_bytes(whole[:length])
        with pytest.raises(InputError, match=r"cut\.npz is damaged"):
            read_shard(path)


def test_a_full_disk_leaves_the_old_file_and_no_other(tmp_path):
    (path := tmp_path / "shard.npz").write_text("old")
    script = (
        "import sys; from pathlib import Path; from opinion2d.shards.saving import write_text; "
        "write_text(Path(sys.argv[2]), Path(sys.argv[1]).read_bytes().hex())"
    )
    done = subprocess.run(
        [sys.executable, "-B", "-c", script, FIXTURE, path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
        capture_output=True,
        text=True,
    )
    assert done.returncode and str(path) in done.stderr
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


@pytest.mark.parametrize("side", [3, 100, 300, inputs.SIDES[1]])
def test_a_job_stays_under_a_gigabyte_however_many_the_runs(side):
    shards = split(Ensemble(ToConsensus(), m_model(THIRD), Lattice.square(side), 100_000, 1))
    assert sum(shard.runs for shard in shards) == 100_000
    assert expected_megabytes(shards[0]) < 1000
