"""Sweeps: their tables against exact results, their figures, and the real command."""

import shutil
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml
from bounds import assert_near, assert_standard
from commands import ROOT, edit, reproduce, text_of

import opinion2d
from opinion2d import InputError
from opinion2d.shards.parallel import run_all
from opinion2d.toolkit import plots
from opinion2d.toolkit.series import binder_cumulant
from opinion2d.toolkit.sweeps import points, tables

CONFIG = """
engine: reference
sweeps:
  ratio:
    graph: ["complete:12", "=$x^$.csv"]
    r: [0.1, 1/3]
    runs: 50
    plot: {x: r, y: winner_2}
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


@pytest.mark.slow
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
    drawn = text_of(tmp_path / "figures/sweeps/ratio.pdf")
    assert "=$x^$.csv" in drawn and "won by 2" in drawn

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


def points_of(sweep):
    sweeps = {"a": yaml.load(sweep, yaml.BaseLoader)}
    general = {"r": Fraction(1, 3), "runs": 20, "seed": 1, "engine": "reference"}
    return points.points(SimpleNamespace(sweeps=sweeps, **general), "a")


def table_of(sweep):
    return tables.table(points_of(sweep), lambda ensemble: run_all(ensemble, 1, False))


def assert_column(table, name, truth):
    assert_near(table[name].to_numpy(), table[f"{name}_error"].to_numpy(), np.array(truth))


def test_a_voter_wins_with_its_share_of_the_nodes():
    sweep = "{side: 4, model: voter, counts: [{1: 4, -1: 12}, {1: 10, -1: 6}], runs: 2000}"
    table = table_of(sweep)
    assert_column(table, "winner_1", [4 / 16, 10 / 16])
    assert (table["winner_1"] + table["winner_-1"]).tolist() == pytest.approx([1, 1])
    assert table["winner_1_error"][0] == pytest.approx((3 / 16 / 2000) ** 0.5, rel=0.1)
    panel = plots.sweep(table, {"y": "winner_1"}).axes[0]
    assert panel.get_xlabel().strip() == "counts_1" and "won by 1" in panel.get_ylabel()


def test_stripes_and_breaking_times_are_those_of_the_runs():
    table = table_of("{side: 8, start: [random, stripes], runs: 60}")
    runs = opinion2d.simulate(8, runs=60, engine="reference")
    assert table["stripes_straight"].tolist() == [(runs["stripes"] == "straight").mean(), 1]
    assert table["stripes_diagonal"].tolist() == [(runs["stripes"] == "diagonal").mean(), 0]
    broken = opinion2d.simulate(8, runs=60, engine="reference", start="stripes")["breaking_time"]
    last = table.loc[1, ["breaking_time", "breaking_time_error"]]
    assert last.tolist() == pytest.approx([broken.mean(), broken.sem()])


def test_the_magnetization_of_independent_signs_and_of_consensus():
    """Of N random signs, <m²> = 1/N and <m⁴> = (3N - 2)/N³. For N = 9, <|m|> is 35/128."""
    table = table_of("{side: 3, times: [0, 1e5], runs: 4000}")
    assert_column(table[:1], "abs_magnetization", 35 / 128)
    assert_column(table[:1], "binder", 2 / 27)
    assert table.loc[1, ["abs_magnetization", "binder"]].tolist() == pytest.approx([1, 2 / 3])
    assert len(plots.sweep(table, {}).axes) == 7


def test_the_error_of_the_binder_cumulant_is_its_scatter():
    samples = np.random.default_rng(1).normal(size=(2000, 300))
    values, errors = binder_cumulant(samples, np.full(40, 50))
    assert_standard(values / np.sqrt(np.mean(errors**2)))


def test_a_sweep_averages_over_graphs_and_is_drawn_against_their_degree():
    table = table_of('{graph: ["regular:8,3", "regular:8,5"], graphs: 5, seed: [1, 2, 3]}')
    runs = opinion2d.simulate(graph="regular:8,3", graphs=5, runs=20, engine="reference")
    times = runs["consensus_time"]
    error = max(times.sem(), times.groupby(runs["graph"]).mean().sem())
    first = table.loc[0, ["runs", "consensus_time", "consensus_time_error"]]
    assert len(table) == 6 and first.tolist() == pytest.approx([20, times.mean(), error])
    assert plots.sweep(table, {}).axes[0].get_xlabel().strip() == "degree"


def test_each_parameter_of_a_rule_is_swept_in_a_column():
    rule = ROOT / "examples/backfire.yaml"
    table = table_of(f"{{side: 3, model: '{rule}', parameters: {{b: [0, 1/2]}}}}")
    assert list(table)[:4] == ["side", "model", "b", "runs"] and table["b"].tolist() == [0, 0.5]
    assert table["consensus_time"][0] == table_of("{side: 3}")["consensus_time"][0]


def test_cut_runs_are_told_and_marked():
    with pytest.warns(UserWarning, match="at side = 20, .* runs were cut at the rule's time limit"):
        table = table_of(f"{{side: [3, 20], model: '{ROOT / 'examples/cyclic.yaml'}'}}")
    assert (table["runs_without_consensus"] > 0).tolist() == [False, True]
    (legend,) = plots.sweep(table, {}).legends
    assert "without consensus" in legend.get_texts()[0].get_text()


def test_the_exponent_of_a_power_law_leaves_out_cut_points():
    sides = np.array([4, 8, 16, 32])
    table = pd.DataFrame({"side": sides, "runs": 9, "consensus_time": np.minimum(sides**3, 5000)})
    table["consensus_time_error"] = table["consensus_time"] / 20
    table["runs_without_consensus"] = [0, 0, 0, 5]
    panel = plots.sweep(table, {}).axes[0]
    assert panel.get_legend_handles_labels()[1] == ["exponent in side: 3.00 ± 0.05"]
    assert (panel.get_xscale(), panel.get_yscale()) == ("log", "log")


@pytest.mark.parametrize(
    ("plot", "cause"),
    [
        ("{y: winner2}", "plot.y = winner2: .*the nearest is winner_2"),
        ("{y: binder}", "it may be consensus_time, winner_-2"),
        ("{x: r}", "plot.x = r: the sweep has no such column"),
    ],
)
def test_a_plot_of_no_column_is_refused_before_any_run(plot, cause):
    with pytest.raises(InputError, match=cause):
        points_of(f"{{side: [3, 4], plot: {plot}}}")


def test_a_sweep_says_what_it_read(capsys):
    table_of("{graph: 'regular:6,3', start: {0: 2, 1: -2}, times: 0, runs: 2, engine: reference}")
    assert "-2: 1 node, 2: 1 node, at random: 4 nodes" in capsys.readouterr().out


def test_a_long_list_of_zealots_fits_in_a_cell():
    zealots = {f"{row},{column}": 2 for row in range(20) for column in range(20)}
    table = table_of(yaml.safe_dump({"side": 21, "zealots": zealots, "times": 0, "runs": 2}))
    assert len(table["zealots"][0]) < 100 and table["2"][0] > 400 / 441
