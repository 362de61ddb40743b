"""What release 0fcc9e2 made public still works. Its fixtures are never regenerated."""

import inspect
import json

import pytest
import typer
from commands import RELEASED, reproduce

import opinion2d
from opinion2d import cli

pytestmark = pytest.mark.quick
PROMISED = json.loads((RELEASED / "interface.json").read_text())


def test_names():
    assert all(hasattr(opinion2d, name) and name in dir(opinion2d) for name in PROMISED["names"])
    assert issubclass(opinion2d.InputError, ValueError)


@pytest.mark.parametrize("name", PROMISED["calls"])
def test_arguments_keep_their_places_and_defaults(name):
    now = [
        [one.name, one.kind.name, None if one.default is one.empty else one.default]
        for one in inspect.signature(getattr(opinion2d, name)).parameters.values()
    ]
    positional = [one for one in PROMISED["calls"][name] if one[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert all(one in now for one in PROMISED["calls"][name])


@pytest.mark.parametrize("name", PROMISED["commands"])
def test_options_keep_their_defaults(name):
    options = typer.main.get_command(cli.app).commands[name].params
    now = {one.opts[0]: None if one.default is None else str(one.default) for one in options}
    assert PROMISED["commands"][name].items() <= now.items()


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


def test_targets_with_the_config_that_init_wrote(tmp_path):
    targets = PROMISED["targets"] + [f"figures/{name}.pdf" for name in PROMISED["figures"]]
    planned = reproduce(tmp_path, *targets, "-n", "--configfile", RELEASED / "config.yaml")
    assert "results/shards/random/L100_r1over3/seed1_auto_0_10000runs" in planned.replace(
        "Simulating ", "results/shards/"
    )


def test_every_config_key_is_still_taken(tmp_path):
    """A resolved config leaves out only the sections' own `runs`."""
    sections = [key.removesuffix(".runs") for key in PROMISED["config_keys"] if ".runs" in key]
    options = ["--configfile", RELEASED / "resolved_config.yaml", "--config", "ratio=1/2"]
    options += [f"{section}={{runs: 7}}" for section in sections]
    assert "L60_r1over2/seed1_auto_0_7runs" in reproduce(
        tmp_path, "figures/fig5.pdf", "-n", *options
    )
