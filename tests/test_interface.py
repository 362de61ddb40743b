"""What each release made public still works. The fixtures are never regenerated."""

import inspect
import json

import numpy as np
import pytest
import typer
import yaml
from commands import ROOT, reproduce

import opinion2d
from opinion2d.toolkit import cli

pytestmark = pytest.mark.quick
FIXTURES = ROOT / "tests/fixtures"
RELEASES = {
    release: json.loads((FIXTURES / release / "interface.json").read_text())
    for release in ("0fcc9e2", "cb8f7ff", "bc699c6")
}
EACH_RELEASE = pytest.mark.parametrize("release", RELEASES)


def each_of(part):
    cases = [(release, name) for release in RELEASES for name in RELEASES[release][part]]
    return pytest.mark.parametrize(("release", "name"), cases)


@EACH_RELEASE
def test_names(release):
    for name in RELEASES[release]["names"]:
        assert hasattr(opinion2d, name) and name in dir(opinion2d)
    assert issubclass(opinion2d.InputError, ValueError)


@each_of("calls")
def test_arguments_keep_their_places_and_defaults(release, name):
    now = [
        [one.name, one.kind.name, None if one.default is one.empty else one.default]
        for one in inspect.signature(getattr(opinion2d, name)).parameters.values()
    ]
    promised = RELEASES[release]["calls"][name]
    # By default a long call shows its progress, where someone watches.
    promised = [[*one[:2], None] if one[0] == "progress" else one for one in promised]
    positional = [one for one in promised if one[1] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(positional)] == positional
    assert all(one in now for one in promised)


@each_of("commands")
def test_options_keep_their_defaults(release, name):
    options = typer.main.get_command(cli.app).commands[name].params
    now = {one.opts[0]: None if one.default is None else str(one.default) for one in options}
    assert RELEASES[release]["commands"][name].items() <= now.items()


@pytest.mark.parametrize(
    ("arguments", "more"),
    [
        ({}, ""),
        ({"start": "stripes"}, "breaking_time breaking_gap"),
        ({"max_time": 5}, "outcome end_time"),
        ({"model": "ising"}, "outcome end_time"),
        ({"model": "majority", "start": "stripes"}, "breaking_time breaking_gap"),
        ({"side": None, "graph": "complete:9"}, ""),
    ],
    ids=str,
)
def test_columns_of_simulate(arguments, more):
    table = opinion2d.simulate(**{"side": 6, "runs": 3, "engine": "reference"} | arguments)
    assert list(table) == f"run consensus_time winner stripes {more}".split()
    assert (table["winner"].dtype, table["consensus_time"].dtype) == ("int64", "float64")


@EACH_RELEASE
def test_targets_with_the_config_that_init_wrote(tmp_path, release):
    figures = [f"figures/{name}.pdf" for name in RELEASES[release]["figures"]]
    # `publish` replaces the published run, and so takes only the config of the checkout.
    targets = [name for name in RELEASES[release]["targets"] if name != "publish"] + figures
    config = FIXTURES / release / "config.yaml"
    planned = reproduce(tmp_path, *targets, "-n", "--configfile", config)
    assert "random/L60_r1over3/seed1_auto_0_10000runs" in planned


@EACH_RELEASE
def test_every_config_key_is_still_taken(tmp_path, release):
    """A resolved config leaves out only the sections' own `runs`."""
    keys = RELEASES[release]["config_keys"]
    sections = [key.removesuffix(".runs") for key in keys if key.endswith(".runs")]
    options = ["--configfile", FIXTURES / release / "resolved_config.yaml", "--config", "ratio=1/2"]
    options += [f"{section}={{runs: 7}}" for section in sections]
    assert "L60_r1over2/seed1_auto_0_7runs" in reproduce(
        tmp_path, "figures/fig5.pdf", "-n", *options
    )


@pytest.mark.parametrize("release", ["cb8f7ff", "bc699c6"])
def test_a_released_shard_opens_whole(release):
    content = opinion2d.read_shard(FIXTURES / release / "shard.npz")
    assert content.pop("header")["name"] == "stripes/L6_r1over3/seed1_reference_0_8runs"
    expected = json.loads((FIXTURES / release / "shard.json").read_text())
    np.testing.assert_equal({name: array.tolist() for name, array in content.items()}, expected)


def test_a_released_rule_file_with_signs_and_parameters_still_runs():
    """With b = 0 it is the paper's model."""
    options = {"side": 5, "runs": 9, "engine": "reference"}
    path = FIXTURES / "bc699c6/backfire.yaml"
    papers = opinion2d.simulate(**options)
    assert opinion2d.simulate(**options, model=path, parameters={"b": 0}).equals(papers)
    assert not opinion2d.simulate(**options, model=path).equals(papers)


@pytest.mark.parametrize("name", ["sir", "cyclic"])
def test_the_rule_files_of_cb8f7ff_still_run(name):
    path = FIXTURES / f"cb8f7ff/{name}.yaml"
    table = opinion2d.trajectories([0, 5], side=5, runs=2, model=path, engine="reference")
    states = yaml.safe_load(path.read_text())["states"]
    assert list(table) == ["run", "time", *states, "rho"]
    assert table[states].sum(axis=1).tolist() == pytest.approx([1] * 4)
