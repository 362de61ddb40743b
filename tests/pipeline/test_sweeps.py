"""Sweeps, through the real command."""

import shutil

import pandas as pd
import pytest
from commands import ROOT, edit, reproduce, text_of

import opinion2d

CONFIG = """
engine: reference
sweeps:
  ratio:
    graph: ["complete:12", "=$x^$.csv"]
    r: [0.1, 1/3]
    runs: 50
  epidemic:
    side: 5x6
    model: sir.yaml
    zealots: [{"1,2": I}, {"1,2": S}]
    times: [0, 5]
    runs: 40
  faulty:
    graph: lost.csv
"""
TARGETS = ("--cores", 2, "figures/sweeps/ratio.pdf", "figures/sweeps/epidemic.pdf")


def test_a_sweep_simulates_only_what_is_new(tmp_path):
    (config := tmp_path / "config.yaml").write_text(CONFIG)
    graph = shutil.copy(ROOT / "examples/friends.csv", tmp_path / "=$x^$.csv")
    rule = shutil.copy(ROOT / "examples/sir.yaml", tmp_path / "sir.yaml")
    assert reproduce(tmp_path, *TARGETS).count("Simulating") == 6

    table = pd.read_csv(tmp_path / "results/sweeps/ratio.csv")
    assert list(table)[:5] == ["graph", "r", "runs", "consensus_time", "consensus_time_error"]
    assert table["graph"].tolist() == ["complete:12"] * 2 + ["'=$x^$.csv"] * 2
    times = opinion2d.simulate(graph=graph, r=0.1, runs=50, engine="reference")["consensus_time"]
    assert table.iloc[2, 1:5].tolist() == pytest.approx([0.1, 50, times.mean(), times.sem()])
    assert "=$x^$.csv" in text_of(tmp_path / "figures/sweeps/ratio.pdf")

    series = pd.read_csv(tmp_path / "results/sweeps/epidemic.csv")
    options = {"model": rule, "zealots": {(1, 2): "I"}, "runs": 40, "engine": "reference"}
    means = opinion2d.means(opinion2d.trajectories([0, 5], (5, 6), **options))
    assert list(series) == ["side", "model", "zealots", "runs", *means]
    assert series.iloc[:2, 4:].to_numpy() == pytest.approx(means.to_numpy())

    def planned():
        shutil.rmtree(tmp_path / ".snakemake")
        printed = reproduce(tmp_path, *TARGETS, "-n")
        return printed.count("Simulating"), "sweep ratio" in printed, "sweep epidemic" in printed

    edit(config, "[0.1, 1/3]", "[0.1, 1/3, 2]")
    assert planned() == (2, True, False)
    edit(config, "[0.1, 1/3, 2]", "[0.1]")
    assert planned() == (0, True, False)
    config.write_text(CONFIG)
    edit(rule, "0.9", "0.8")
    assert planned() == (2, False, True)
    edit(rule, "0.8", "0.90")
    graph.write_text(
        graph.read_text() + "new,newer\n" + graph.read_text().split()[1].split(",")[0] + ",new\n"
    )
    assert planned() == (2, True, False)


@pytest.mark.parametrize(
    ("sweep", "cause"),
    [
        ("{a: {side: 4, nose: 1}}", "sweeps.a has the unknown key nose: the nearest is noise"),
        ("{a: {side: 4, noise: [0, 0.1]}}", "sweeps.a: with noise, runs never end"),
        ("{b: {side: 4}}", "the config has no sweep called a; it has b"),
        ("{'a;b': {side: 4}}", "sweeps.a;b: a name may hold"),
    ],
)
def test_a_bad_sweep_is_refused_before_any_job(tmp_path, sweep, cause):
    printed = reproduce(
        tmp_path, "-c1", "results/sweeps/a.csv", "--config", f"sweeps={sweep}", status=1
    )
    assert f"Bad config: {cause}" in printed
    assert "Traceback" not in printed
    assert not (tmp_path / "results").exists()
