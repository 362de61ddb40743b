import pickle
import re
from fractions import Fraction
from types import SimpleNamespace

import pytest
import yaml
from commands import RELEASED, ROOT
from hypothesis import given
from hypothesis import strategies as st

from opinion2d import InputError
from opinion2d.pipeline import settings, studies
from opinion2d.pipeline.scheduling import Shards
from opinion2d.pipeline.schema import all_ensembles, schema
from opinion2d.settings import config_file, inputs

pytestmark = pytest.mark.quick
DEFAULTS = config_file.read(ROOT / "config.yaml")


def with_keys(**keys):
    return config_file.resolve(schema(), [DEFAULTS, keys])


def shard_files(config, figure="fig5"):
    return planned(Shards(config, None), config, figure)


def planned(shards, config, figure):
    return shards.paths(
        one for source in studies.figures()[figure].inputs for one in source(config)
    )


def wildcards_of(path):
    return SimpleNamespace(shard=path.removeprefix("results/shards/").removesuffix(".npz"))


@pytest.fixture
def load(tmp_path):
    def from_text(text, encoding="utf-8"):
        (path := tmp_path / "my.yaml").write_bytes(text.encode(encoding))
        return config_file.resolve(schema(), [DEFAULTS, config_file.read(path)])

    return from_text


@pytest.mark.parametrize("written", ["1e-3", "0.001", "1/1000", '"1.0E-3"', "1 / 1000"])
def test_r_however_written_gives_the_same_files(load, written):
    files = shard_files(load(f"r: {written}"))
    assert files == shard_files(with_keys(ratio=0.001))
    assert "/L60_r1over1000/" in files[0]


@pytest.mark.parametrize("written", ["1e4", "10_000", "10000.0"])
def test_runs_however_written(load, written):
    assert load(f"preset: smoke\nruns: {written}").runs == 10_000


@pytest.mark.parametrize(
    ("written", "sides"),
    [("20.0", [20]), ("[030, 40, 20.0, 40]", [20, 30, 40]), ("40, 20", [20, 40]), ("\n  - 9", [9])],
)
def test_sizes_are_sorted_and_each_once(load, written, sides):
    assert load(f"survival:\n  sides: {written}").survival.sides == sides


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(load, encoding):
    assert load("# “café”\r\nseed: 7\r\npreset: smoke\r\n", encoding) == with_keys(
        seed=7, preset="smoke"
    )


def test_a_key_wins_over_merged_ones_and_an_earlier_mapping_over_a_later(load):
    config = load("scaling: &a {runs: 7}\nsurvival: {sides: 9, <<: [*a, {runs: 8, sides: 5}]}")
    assert (config.survival.runs, config.survival.sides) == (7, [9])


def test_a_checked_section_can_be_pickled():
    for _, value in with_keys():
        assert pickle.loads(pickle.dumps(value)) == value


def test_names_ignore_case(load):
    assert load("preset: Smoke\nengine: EVENTS") == with_keys(preset="smoke", engine="events")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sead: 7", "unknown key sead: the nearest is seed"),
        ("survival: {side: 9}", "unknown key survival.side: the nearest is survival.sides"),
        ("r: 0", "r = 0: must be .* from 1e-09 to 1e\\+06"),
        ("r: -1", "r = -1: must be"),
        ("r: .nan", "r = .nan: must be"),
        ("r: inf", "r = inf: must be"),
        ("r: 1:3", "r = 1:3: must be"),
        ("r: 0,5", "no commas"),
        ("r: 10⁻¹", "r = 10⁻¹: .*plain digits"),
        ("runs: 10⁴", "runs = 10⁴: .*plain digits"),
        ("runs: 10.000", "runs = 10.000: may mean 10 or 10000"),
        ("runs: 1,000", "no commas"),
        ("mean_field: {nodes: [4,096]}", "no separator of thousands"),
        ("mean_field: {nodes: 10 000}", "no separator of thousands"),
        ("survival: 5", "survival = 5: must be a valid dictionary$"),
        ("gap_law: {sides: 20}", "gap_law.sides = 20: must have at least 2 items"),
        ("coarsening: {fit_times: [100, 3.000]}", "coarsening.fit_times = 3.000: may mean"),
        ("survival: {<<: 5}", "line 1: << must be followed by a mapping"),
        ("runs: 0", "runs = 0: must be a whole number from 1 to"),
        ("runs: 1e999999999", "runs = 1e999999999: must be"),
        ("survival: {sides: [2]}", "survival.sides = 2: must be a whole number from 3 to 2000"),
        ("survival: {sides: 1e6}", "survival.sides = 1e6"),
        ("scaling: {sides: 20}", "scaling.sides = \\[20\\]: a fit needs at least 2"),
        ("large_sizes: {check_side: 7}", "large_sizes.check_side = 7: must be one of"),
        ("networks: {degrees: [4, 5]}", "each must be even"),
        ("preset: big", "preset = big: must be one of paper, smoke"),
        ("survival:\n\tsides: 20", "line 2: a tab"),
        ("seed: 1\nseed: 2", "line 2: the key seed is given twice"),
        ("[1, 2]: 3", "line 1: found unhashable key"),
        ("seed:7", "a space after the colon"),
    ],
)
def test_mistakes_are_named_in_one_line(load, text, message):
    with pytest.raises(InputError, match=message) as refusal:
        load(text)
    assert "\n" not in str(refusal.value)


def test_figures_share_their_shards():
    files = shard_files(with_keys())
    assert {path.split("/")[3] for path in files} == {f"L{n}_r1over3" for n in (60, 80, 100)}
    assert sum(int(re.search(r"(\d+)runs", path)[1]) for path in files) == 30_000
    assert set(files) < set(shard_files(with_keys(), "fig6"))


def test_more_runs_or_sizes_add_shards():
    before = set(shard_files(with_keys()))
    assert before < set(shard_files(with_keys(runs=20_000)))
    assert before < set(shard_files(with_keys(survival={"sides": [40, 60, 80, 100]})))
    assert before == set(shard_files(with_keys(coarsening={"side": 50}, bootstrap=99)))


def test_a_cluster_job_has_room_for_snakemakes_two_processes():
    def megabytes(uses_cluster):
        shards = Shards(with_keys(), SimpleNamespace(uses_cluster=uses_cluster))
        return shards.megabytes(wildcards_of(planned(shards, with_keys(), "fig5")[0]), attempt=1)

    assert megabytes(uses_cluster=True) >= megabytes(uses_cluster=False) + 2 * 125


def test_the_longest_shards_start_first():
    shards = Shards(with_keys(), None)
    files = planned(shards, with_keys(), "fig6")
    files.sort(key=lambda path: shards.priority(wildcards_of(path)))
    assert "/L100_" in files[-1] and "/L100_" not in files[0]


def test_no_attempt_asks_a_cluster_for_more_than_four_hours():
    shards = Shards(with_keys(), None)
    files = planned(shards, with_keys(), "large_sizes")
    assert max(shards.minutes(wildcards_of(path), attempt=3) for path in files) == 240


def test_a_large_mapping_is_read_in_linear_time(tmp_path, monkeypatch):
    """Comparisons of keys are counted, since a clock would make the test unsteady."""
    comparisons = []

    class Key(str):
        __hash__ = str.__hash__

        def __eq__(self, other):
            comparisons.append(other)
            return str.__eq__(self, other)

    monkeypatch.setattr(
        yaml.composer, "ScalarNode", lambda tag, text, *a, **k: yaml.ScalarNode(tag, Key(text), *a)
    )
    (tmp_path / "start.yaml").write_text("".join(f"{node}: 1\n" for node in range(1000)))
    start = config_file.read(tmp_path / "start.yaml")
    assert len(start) == 1000 and isinstance(next(iter(start)), Key) and len(comparisons) < 5000


def test_a_modules_config_may_hold_python_values():
    given = {"preset": "smoke", "seed": 7, "r": 0.5, "survival": {"sides": (6, 8)}, "lead": None}
    expected = with_keys(preset="smoke", seed="7", r="1/2", survival={"sides": "6, 8"})
    assert settings.of_module(given) == expected


@pytest.mark.parametrize(
    "path", [ROOT / "paper/published/config.yaml", RELEASED / "resolved_config.yaml"]
)
def test_a_recorded_config_opens(path):
    assert settings.read_resolved(path).preset == "paper"


def test_every_key_is_documented():
    text = (ROOT / "docs/workflow.md").read_text()
    assert [key for key in config_file.keys(schema()) if f"`{key}`" not in text] == []


@given(
    seed=st.integers(*inputs.SEEDS),
    r=st.fractions(Fraction(1, 1000), 1000, max_denominator=10**6),
    sides=st.lists(st.integers(*inputs.SIDES), min_size=1),
)
def test_a_resolved_config_reads_back_as_itself(tmp_path_factory, seed, r, sides):
    config = with_keys(seed=str(seed), r=str(r), survival={"sides": sides})
    assert (config.seed, config.r, config.survival.sides) == (seed, r, sorted(set(sides)))
    (path := tmp_path_factory.getbasetemp() / "resolved.yaml").write_text(config_file.dump(config))
    assert settings.read_resolved(path) == config


@given(
    key=st.sampled_from(list(config_file.keys(schema()))),
    value=st.recursive(
        st.one_of(st.none(), st.text(), st.floats(), st.integers()),
        lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=2),
        max_leaves=4,
    ),
)
def test_any_value_is_taken_or_refused_in_one_line(key, value):
    section, _, inner = key.partition(".")
    try:
        config = with_keys(**{section: {inner: value} if inner else value})
        config.check_model()
    except InputError as refusal:
        assert section in str(refusal) and "\n" not in str(refusal)
    else:
        assert all(one.runs > 0 and one.physics for one in all_ensembles(config))
