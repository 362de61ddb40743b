"""Sweeps: their tables against exact results, their figures, and the real command."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest
import yaml
from bounds import assert_standard
from commands import ROOT, edit, reproduce, text_of
from sweeping import analysed, assert_column, config_of, drawn, legend_of, points_of, table_of

import opinion2d
from opinion2d import InputError
from opinion2d.shards.parallel import run_all
from opinion2d.toolkit.series import binder_cumulant
from opinion2d.toolkit.sweeps import tables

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
BACKFIRE = ROOT / "examples/backfire.yaml"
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
    assert list(series) == ["side", "model", "zealots", "runs", *means, "nodes"]
    assert series.iloc[:2, 4:-1].to_numpy() == pytest.approx(means.to_numpy())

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
        ("{a: {side: 4, noise: [0, 0.1]}}", "sweeps.a: runs may never end"),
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


def test_a_voter_wins_with_its_share_of_the_nodes():
    found = analysed("""{side: 4, model: voter, counts: [{1: 4, -1: 12}, {1: 10, -1: 6}],
        runs: 2000, plot: {y: winner_1}}""")
    table, panel = found[0], drawn(*found).axes[0]
    assert_column(table, "winner_1", [4 / 16, 10 / 16])
    assert (table["winner_1"] + table["winner_-1"]).tolist() == pytest.approx([1, 1])
    assert table["winner_1_error"][0] == pytest.approx((3 / 16 / 2000) ** 0.5, rel=0.1)
    assert table[["counts_1", "counts_-1", "nodes"]].iloc[0].tolist() == [4, 12, 16]
    assert panel.get_xlabel() == "nodes that start as 1" and "won by 1" in panel.get_ylabel()


def test_on_an_open_lattice_a_voter_wins_with_its_share_of_the_degrees():
    """Of the 24 ends of edges, a corner has 2 and the centre 4."""
    sites = [f"{row},{column}" for row in range(3) for column in range(3)]
    starts = [dict.fromkeys(sites, -1) | {site: 1} for site in ("0,0", "1,1")]
    sweep = {"side": 3, "periodic": False, "model": "voter", "start": starts, "runs": 4000}
    found = analysed(yaml.safe_dump(sweep))
    assert_column(found[0], "winner_1", [2 / 24, 4 / 24])
    ticks = drawn(*found).axes[0].get_xticklabels()
    assert [tick.get_text() for tick in ticks] == ["no. 1", "no. 2"]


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
    table, *others = analysed("{side: 3, times: [0, 1e5], runs: 4000}")
    assert_column(table[:1], "abs_magnetization", 35 / 128)
    assert_column(table[:1], "binder", 2 / 27)
    assert table.loc[1, ["abs_magnetization", "binder"]].tolist() == pytest.approx([1, 2 / 3])
    assert len(drawn(table, *others).axes) == 7


def test_the_error_of_the_binder_cumulant_is_its_scatter():
    samples = np.random.default_rng(1).normal(size=(2000, 300))
    values, errors = binder_cumulant(samples, np.full(40, 50))
    assert_standard(values / np.sqrt(np.mean(errors**2)))


def test_a_sweep_averages_over_graphs_and_is_drawn_against_their_degree():
    table, *others = analysed('{graph: ["regular:8,3", "regular:8,5"], graphs: 5, seed: [1, 2, 3]}')
    runs = opinion2d.simulate(graph="regular:8,3", graphs=5, runs=20, engine="reference")
    times = runs["consensus_time"]
    error = max(times.sem(), times.groupby(runs["graph"]).mean().sem())
    first = table.loc[0, ["runs", "consensus_time", "consensus_time_error"]]
    assert len(table) == 6 and first.tolist() == pytest.approx([20, times.mean(), error])
    assert drawn(table, *others).axes[0].get_xlabel() == "degree"


def test_each_parameter_of_a_rule_is_swept_in_a_column():
    table = table_of(f"{{side: 3, model: '{BACKFIRE}', parameters: {{b: [0, 1/2]}}}}")
    assert list(table)[:4] == ["side", "model", "b", "runs"] and table["b"].tolist() == [0, 0.5]
    assert table["consensus_time"][0] == table_of("{side: 3}")["consensus_time"][0]


def test_a_rules_parameter_called_degree_is_not_that_of_the_graph(tmp_path):
    (rule := tmp_path / "rule.yaml").write_text(re.sub(r"\bb\b", "degree", BACKFIRE.read_text()))
    found = analysed(f"""{{graph: ["regular:8,3", "regular:8,5"], graphs: 1, model: '{rule}',
        parameters: {{degree: [0, 0.1, 0.2]}}}}""")
    assert found[0]["degree"].tolist() == [0, 0.1, 0.2] * 2
    assert legend_of(drawn(*found)) == ["graph degree = 3", "graph degree = 5"]


def test_general_keys_are_the_defaults_of_the_models_that_use_them():
    sweep = f"{{side: 3, model: [voter, m-model, '{BACKFIRE}'], r: 1}}"
    voter, m_model, own = points_of(sweep, M=3, parameters={"b": "0.9"})
    assert (voter.ensemble.model.extreme, m_model.ensemble.model.extreme) == (1, 3)
    assert own.simulation.parameters == {"b": 0.9} and own.ensemble.model.r == 1
    table, _, about = analysed("{side: 3}", model=str(BACKFIRE), parameters={"b": "0.1"})
    assert table["b"][0] == 0.1 and about["title"].endswith("b = 0.1")
    used = about["settings"]
    assert (used["parameters"], used["seed"], used["noise"]) == (["{b: 0.1}"], [1], [0])
    named = f"{{side: 3, parameters: {{b: 0.2}}, model: '{BACKFIRE}'}}"
    assert points_of(named, parameters={"b": "0.9"})[0].parameters["b"] == 0.2
    with pytest.raises(InputError, match="no model in the config has the parameter bb"):
        points_of(named, parameters={"bb": "0.9"})


def test_a_model_without_r_or_m_has_a_row_for_each_swept_value():
    table = table_of("{side: 3, model: [voter, m-model], r: [0.1, 1], M: 3}")
    assert table["r"].tolist() == [0.1, 1] * 2 and set(table["M"]) == {3}
    assert table["consensus_time"][0] == table["consensus_time"][1]


def test_no_mean_or_share_is_shown_as_whole_where_runs_met_the_limit():
    sweep = "{side: [3, 12], model: voter, max_time: 100, runs: 100, plot: {y: %s}}"
    with pytest.warns(
        UserWarning, match="At 1 point of 2, up to .*% of the runs met the time limit"
    ):
        wins, times = analysed(sweep % "winner_1"), analysed(sweep % "consensus_time")
    whole, cut = wins[0].iloc[0], wins[0].iloc[1]
    assert cut[["consensus_time", "winner_1"]].isna().all() and "time limit" in wins[2]["notice"]
    assert whole["winner_1"] == whole["winner_1_by_limit"]
    ended = cut["winner_1_by_limit"] + cut["winner_-1_by_limit"]
    assert ended == pytest.approx(1 - cut["runs_at_time_limit"] / 100) and 0 < ended < 1
    assert "by the time limit" in legend_of(drawn(*wins))[0]
    heights = np.concatenate([line.get_ydata() for line in drawn(*times).axes[0].lines])
    assert pd.Series(heights).dropna().tolist() == pytest.approx([whole["consensus_time"]])


def test_the_size_exponent_is_against_n_and_says_when_it_fits_poorly():
    config = config_of("{lattice: [ring, cubic], model: voter, side: [3, 4, 5, 6], runs: 100}")

    def read(ensemble):
        """Times of N² on the ring, and of no power of N on the cubic lattice. Each errs by 1%."""
        nodes, arrays = ensemble.topology.nodes, run_all(ensemble, 1, False)
        mean = nodes**2 if nodes < 27 else 100 + nodes**2 % 5 * 50
        return arrays | {"consensus_time": mean * (1 + np.resize([1, -1], 100) * 0.99**0.5 / 10)}

    table, fits, about = tables.analyse(config, "a", read)
    error = 0.01 / np.log([3, 4, 5, 6]).std() / 2
    ring = fits.iloc[0]
    assert ring[["id", "window", "lattice"]].tolist() == ["size_exponent", "N = 3 to 6", "ring"]
    assert ring[["value", "error", "freedom", "p_value"]].tolist() == pytest.approx(
        [2, error, 2, 1]
    )
    panel = drawn(table, fits, about).axes[0]
    good, poor = panel.get_legend_handles_labels()[1]
    assert good == "exponent in $N$: 2.000 ± 0.019" and "poor fit" in poor
    assert (panel.get_xlabel(), panel.get_xscale(), panel.get_yscale()) == ("$L$", "log", "log")


@pytest.mark.parametrize(
    ("keys", "curves"),
    [
        (
            "side: [3, 4], lattice: [ring, cubic], plot: {x: nodes}",
            ["lattice = ring", "lattice = cubic"],
        ),
        (
            "side: 3, times: 1, zealot_counts: [{1: 1}, {1: 3, -1: 2}], plot: {x: zealot_counts_1}",
            ["zealots of opinion -1 = 0", "zealots of opinion -1 = 2"],
        ),
    ],
)
def test_points_that_differ_in_another_setting_are_not_joined(keys, curves):
    assert legend_of(drawn(*analysed(f"{{model: voter, {keys}}}"))) == curves


def test_counts_get_whole_ticks():
    found = analysed("{side: 3, model: voter, zealot_counts: [{1: 1}, {1: 2}, {1: 3}]}")
    assert not (drawn(*found).axes[0].get_xticks() % 1).any()


def test_no_line_leads_to_a_zero_that_a_logarithmic_axis_leaves_out():
    found = analysed("{side: 3, noise: [0, 0.1, 0.2], times: 1, plot: {x: noise, xscale: log}}")
    x, y = drawn(*found).axes[0].lines[0].get_xydata().T
    assert x[~np.isnan(y)].tolist() == [0.1, 0.2]


@pytest.mark.parametrize(("x", "laws"), [("side", 0), ("nodes", 1)])
def test_a_power_law_is_drawn_only_against_numbers(x, laws):
    found = analysed(f"{{side: [3x4, 3x6, 4x8], model: voter, plot: {{x: {x}}}}}")
    assert found[1]["window"].tolist() == ["N = 12 to 32"]
    assert len(drawn(*found).axes[0].get_legend_handles_labels()[1]) == laws


def test_the_users_labels_stay_text():
    found = analysed("{side: [3, 4], plot: {xlabel: 'a $x^$', ylabel: 5$, yscale: Log}}")
    panel = drawn(*found).axes[0]
    assert (panel.get_xlabel(), panel.get_ylabel()) == (r"a \$x^\$", r"5\$")
    assert panel.get_yscale() == "log"


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("plot: {y: winner2}", "plot.y = winner2: .*the nearest is winner_2"),
        ("plot: {y: binder}", "it may be consensus_time, winner_-2"),
        ("plot: {x: r}", "plot.x = r: the sweep has no such column"),
        ("plot: {xscale: ln}", "plot.xscale = ln: must be one of linear, log"),
        ("plot: {xlable: a}", "the nearest is xlabel"),
        ("times: 1, plot: {ylabel: a}", "give plot.y"),
        ("max_time: [1,000]", "no separator of thousands"),
        ("model: voter, r: 2", "r = 2 has no effect"),
        ("lattice: cubic, zealot_counts: {2: 5}", "max_time"),
        ("stationary: maybe", "true, or a length"),
        ("stationary: true, times: 5", "leave out times"),
        ("stationary: true, start: stripes", "leave out start"),
        ("stationary: true, runs: 8", "needs at least 16"),
        (f"stationary: true, model: '{ROOT / 'examples/sir.yaml'}'", "needs opinions with signs"),
    ],
)
def test_what_cannot_be_run_or_drawn_is_refused_before_any_run(keys, cause):
    with pytest.raises(InputError, match=cause):
        points_of(f"{{side: [3, 4], {keys}}}")


def test_a_sweep_says_what_it_read(capsys):
    table_of("{graph: 'regular:6,3', start: {0: 2, 1: -2}, times: 0, runs: 2, engine: reference}")
    assert "-2: 1 node, 2: 1 node, at random: 4 nodes" in capsys.readouterr().out


def test_a_long_list_of_zealots_fits_in_a_cell():
    zealots = {f"{row},{column}": 2 for row in range(20) for column in range(20)}
    table = table_of(yaml.safe_dump({"side": 21, "zealots": zealots, "times": 0, "runs": 2}))
    assert len(table["zealots"][0]) < 100 and table["2"][0] > 400 / 441
