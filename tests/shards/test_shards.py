import importlib
import inspect
import json
import pkgutil
import resource
import subprocess
import sys
from dataclasses import fields, replace
from itertools import product

import numpy as np
import pytest
from commands import ROOT
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from processes import THIRD

from opinion2d import InputError, read_shard
from opinion2d.core.models import built_in, m_model
from opinion2d.core.starts import Given, RandomStart, Stripes
from opinion2d.core.topologies import Complete, Lattice
from opinion2d.extensions.experiments.strips import RoughStripes
from opinion2d.settings import inputs
from opinion2d.shards import shard_file
from opinion2d.shards.ensembles import Ensemble, Experiment, Shard
from opinion2d.shards.experiments.consensus import UNREAD, ThroughBreaking, ToConsensus
from opinion2d.shards.job import Job
from opinion2d.shards.sharding import split
from opinion2d.toolkit.trajectories import Trajectories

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


def all_experiments():
    for name in ("opinion2d.shards.experiments", "opinion2d.extensions.experiments"):
        for module in pkgutil.iter_modules(importlib.import_module(name).__path__):
            found = vars(importlib.import_module(f"{name}.{module.name}")).values()
            kinds = (one for one in found if isinstance(one, type) and issubclass(one, Experiment))
            yield from (kind for kind in kinds if not inspect.isabstract(kind))
    yield Trajectories


EXPERIMENTS = sorted(set(all_experiments()), key=str)
STARTS = [RandomStart(), Stripes(), RoughStripes(0.6), RoughStripes(0.61)]
STARTS += [Given.of(np.array([0]), np.array([opinion])) for opinion in (1, 2)]
VALUES = {
    bool: [False, True],
    int: [10, 11, 101],
    int | None: [None, 10, 11],
    float: [10.0, 10.000001, np.inf],
    str: ["any", "none"],
    tuple[float, ...]: [(1.0,), (1.0, 2.0), (1.000001,)],
}


def values_of(field):
    if field.name == "start":
        return [start for start in STARTS if isinstance(start, field.type)]
    return VALUES[field.type]


@pytest.mark.parametrize("kind", EXPERIMENTS, ids=lambda kind: kind.__name__)
def test_every_field_of_every_experiment_changes_its_shards_name(kind):
    combinations = list(product(*map(values_of, fields(kind))))
    lattices = Lattice(24, 24), Lattice(24, 48), Lattice(24, 50), Lattice(48, 24)
    names = {
        Shard(kind(*values), m_model(THIRD), lattice, 1, 1).name
        for values, lattice in product(combinations, lattices)
    }
    assert len(names) == len(combinations) * len(lattices)


def test_no_two_experiments_share_a_folder():
    examples = [kind(*(values_of(field)[0] for field in fields(kind))) for kind in EXPERIMENTS]
    folders = {Ensemble(one, m_model(THIRD), Lattice(24, 24), 1, 1).physics for one in examples}
    assert len(folders) == len(EXPERIMENTS) >= 14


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


def runs_of_shards(experiment, side, runs):
    ensemble = Ensemble(experiment, m_model(THIRD), Lattice.square(side), runs, 1)
    return [shard.runs for shard in split(ensemble)]


def test_only_long_ensembles_are_split():
    assert runs_of_shards(ToConsensus(), 60, 10_000) == [10_000]
    from_random = runs_of_shards(ToConsensus(), 100, 10_000)
    assert 3 <= len(from_random) <= 4 < len(runs_of_shards(ThroughBreaking(), 100, 10_000))


@pytest.mark.parametrize("side", [3, 100, 300, inputs.SIDES[1]])
def test_more_runs_only_add_shards(side):
    few, many = (runs_of_shards(ToConsensus(), side, runs) for runs in (20_001, 100_000))
    assert (sum(few), sum(many)) == (20_001, 100_000)
    assert few[:-1] == many[: len(few) - 1]


def test_every_built_in_model_has_a_folder_of_its_own():
    models = {
        built_in(name, THIRD, extreme) for name in inputs.MODEL_NAMES for extreme in (1, 2, 3)
    }
    folders = {Ensemble(ToConsensus(), model, Lattice(8, 8), 1, 1).physics for model in models}
    assert len(folders) == len(models)


def test_stripes_are_unread_off_the_lattice():
    arrays = Job(Shard(ToConsensus(), built_in("voter"), Complete(5), 3, 1)).run()
    assert arrays["stripes"].tolist() == [UNREAD] * 3
