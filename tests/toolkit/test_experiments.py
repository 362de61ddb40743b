"""Users' own experiments, against exact results."""

import inspect
import json
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from bounds import assert_mean, assert_near, assert_share, assert_standard
from commands import OPINION2D, ROOT, run
from exact import after
from rules_in_words import R, m_model
from scipy import stats

import opinion2d
from opinion2d import InputError, means, rate_equations, simulate, snapshots, trajectories
from opinion2d.toolkit.arguments import DEFAULTS

pytestmark = [
    pytest.mark.xdist_group("experiments"),
    pytest.mark.filterwarnings("ignore:these runs share"),
]
FAN = nx.Graph([(0, n) for n in range(1, 7)] + [(1, 2), (2, 3), (2, 4), (4, 5)])
FRIENDS, SIR = ROOT / "examples/friends.csv", ROOT / "examples/sir.yaml"
GRID = np.array([[2, 2, -1, 1], [-2, 1, 1, 2], [-1, -2, -2, 2]])


def assert_means(table, exact):
    found = means(table)
    for name, truth in exact.items():
        assert_near(found[str(name)].to_numpy(), found[f"{name}_error"].to_numpy(), np.array(truth))


@pytest.mark.parametrize("engine", ["auto", "sliced"])
def test_a_voter_wins_with_its_share_of_the_degrees(engine):
    start = {node: 1 if node in (0, 6) else -1 for node in FAN}
    runs = simulate(graph=FAN, model="voter", start=start, runs=4000, engine=engine)
    assert_share(runs["winner"] == 1, (6 + 1) / 20)


def test_nodes_that_a_start_leaves_out_follow_the_shares():
    runs = simulate(graph=FAN, model="voter", start={0: -1}, shares={1: 3, -1: 1}, runs=4000)
    assert_share(runs["winner"] == 1, 3 / 4 * 14 / 20)


def test_the_profile_between_two_zealots_is_straight():
    zealots = {0: -1, 7: 1}
    last = snapshots(200, graph=nx.path_graph(8), model="voter", zealots=zealots, runs=3000)[:, 0]
    for node in range(8):
        assert_share(last[:, node] == 1, node / 7)


@pytest.mark.parametrize("graph", ["complete:10", nx.complete_graph(10)], ids=["counts", "edges"])
def test_noisy_voters_settle_to_the_beta_binomial_law(graph):
    noise, runs = 0.1, 4000
    table = trajectories(100, graph=graph, model="voter", noise=noise, runs=runs)
    weight = noise / 2 * 9 / (1 - noise)
    found = np.bincount(np.rint(table[1] * 10).astype(int), minlength=11)
    expected = runs * stats.betabinom.pmf(range(11), 10, weight, weight)
    assert stats.chisquare(found, expected).pvalue > 1e-5


@pytest.mark.parametrize(
    ("model", "shares"), [("m-model", {-2: 1, -1: 1, 1: 3}), (SIR, {"S": 9, "I": 1})], ids=str
)
def test_a_large_complete_graph_follows_the_rate_equations(model, shares):
    times = [1, 3, 8]
    table = trajectories(times, graph="complete:100000", model=model, shares=shares, runs=64)
    exact = rate_equations(shares, times, model=model)
    assert_means(table, {**exact, "rho": 1 - (exact**2).sum(axis=1)})


def test_the_rate_equations_of_an_epidemic_give_its_final_size():
    end = rate_equations({"S": 0.99, "I": 0.01}, 1000, model=SIR).iloc[0]
    assert end["S"] == pytest.approx(0.99 * np.exp(-0.9 / 0.2 * end["R"]), rel=1e-6)


@pytest.mark.parametrize("draw", ["edge", "node"])
def test_a_single_node_moves_at_its_rate_whatever_its_degree(draw):
    rule = {
        "states": ["I", "R"],
        "draw": draw,
        "rules": [{"from": "I", "to": "R", "probability": "1-p"}],
    }
    runs = simulate(graph=FAN, model=rule, start=["I"] * 7, r=3, runs=3000)
    assert set(runs["winner"]) == {"R"}
    assert_mean(runs["consensus_time"], sum(4 / n for n in range(1, 8)))


@pytest.mark.parametrize("runs", [1500, 10_000])
def test_a_series_on_a_small_lattice_follows_the_exact_chain(runs):
    torus, steps = nx.grid_2d_graph(3, 4, periodic=True), [1, 2, 4]
    torus = nx.relabel_nodes(torus, lambda site: 4 * site[0] + site[1])
    laws = [after(n, GRID.ravel().tolist(), lambda state: m_model(torus, state, 2)) for n in steps]

    def mean(of):
        return [sum(weight * of(state) for state, weight in law.items()) for law in laws]

    exact = {k: mean(lambda state, k=k: state.count(k) / 12) for k in (-2, -1, 1, 2)}
    exact["rho"] = mean(lambda state: np.mean([state[i] != state[j] for i, j in torus.edges]))
    assert_means(trajectories(np.divide(steps, 6), (3, 4), R, runs, start=GRID), exact)


@pytest.mark.slow
def test_replicas_have_the_reference_distribution_and_honest_errors():
    times, common = [0.5, 2], {"side": 64, "zealots": {(0, 0): -2, (5, 5): -1}, "noise": 0.05}
    truth = means(trajectories(times, runs=10_000, engine="reference", **common))
    samples = [means(trajectories(times, runs=500, seed=n, **common)) for n in range(40)]
    for name, row in product(["2", "rho"], (0, 1)):
        values, errors = np.array([one.loc[row, [name, f"{name}_error"]] for one in samples]).T
        assert_mean(values, truth.loc[row, name], truth.loc[row, f"{name}_error"])
        assert_standard((values - values.mean())[1:] / np.sqrt(np.mean(errors**2)))


def test_a_plain_error_that_would_mislead_gets_a_warning():
    with pytest.warns(UserWarning, match=r"at time 1, std/sqrt\(runs\) is [\d.]+ times too small"):
        trajectories([0, 1], 100, runs=10_000, shares={1: 1})


@pytest.mark.parametrize(
    "where", [{"side": (40, 50)}, {"graph": "regular:300,3", "graphs": 1}], ids=str
)
def test_snapshots_show_the_runs_of_trajectories(where):
    times, options = [30, 0, 1e9, 3], {**where, "runs": 2000, "shares": {2: 5, -1: 1}}
    states, table = snapshots(times, **options), trajectories(times, **options)
    assert states.shape == (2000, 4, *where.get("side", [300]))
    assert [name for name in table if name != "graph"] == ["run", "time", -2, -1, 1, 2, "rho"]
    shares = table.pivot(index="run", columns="time", values=2)[times]
    assert ((states == 2).reshape(2000, 4, -1).mean(axis=2) == shares.to_numpy()).all()
    assert (table.query("time == 1e9")["rho"] == 0).all()


def test_stripes_are_found_on_a_rectangle():
    start = np.full((12, 60), -2)
    start[:, :30] = 2
    runs = simulate((12, 60), start=start, runs=20, max_time=400)
    assert (runs["stripes"] == "straight").mean() > 0.5
    assert set(simulate("12x60", start=abs(start), runs=3)["stripes"]) == {"none"}


def test_zealots_of_one_opinion_win_and_others_need_a_limit():
    assert set(simulate(5, model="voter", zealots={(1, 2): -1}, runs=200)["winner"]) == {-1}
    runs = simulate(5, model="ising", zealots="0,0=1 2,2=-1", runs=200, max_time=50)
    assert runs["consensus_time"].isna().all()


def test_noise_acts_on_a_complete_graph_whatever_the_engine():
    options = {"graph": "complete:9", "shares": {2: 1}, "noise": 1, "engine": "events"}
    assert_share(snapshots(50, runs=50, **options).ravel() == 2, 1 / 4)


def test_a_snapshot_can_start_a_run():
    graph = opinion2d.read_graph(FRIENDS)  # whose nodes are in the order of a run
    first = snapshots(2, graph=graph, model=SIR, shares="S=1,I=1", runs=1)[0, 0]
    assert set(first) <= {"S", "I", "R"}
    assert (snapshots(0, graph=graph, model=SIR, start=first, runs=2) == first).all()
    assert snapshots(1, graph="complete:6", zealots={5: -1}, runs=9)[:, 0, 5].tolist() == [-1] * 9


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"start": GRID}, r"shape \(3, 4\), but the lattice has \(4, 4\)"),
        ({"start": np.zeros((4, 4))}, "0.0 is no opinion of this model, which has -2, -1, 1, 2"),
        ({"start": [[1, 1], [1]]}, "rows differ"),
        ({"start": "strips"}, "no such file, and not random, stripes"),
        ({"zealots": {(4, 0): 1}}, r"\(4, 0\) is no site"),
        ({"zealots": {(-1, 0): 1}}, "is no site"),
        ({"zealots": "1,1=2 1,1=-2"}, "given twice"),
        ({"zealots": [(1, 1)]}, "an opinion for each chosen node"),
        ({"side": None, "graph": FRIENDS, "zealots": {"nobody": 1}}, "nobody is no node"),
        ({"zealots": {(0, 0): 2, (1, 1): -2}}, "never end.*trajectories"),
        ({"noise": 0.01}, "never end.*trajectories"),
        ({"noise": 2}, "noise = 2: must be"),
        ({"noise": 0.1, "max_time": 1, "engine": "events"}, "no noise"),
        ({"shares": {3: 1}}, "3 is no opinion"),
        ({"shares": {1: 0}}, "not all 0"),
        ({"shares": "1=3,-1"}, "written like"),
        ({"shares": {1: 1}, "start": np.ones((4, 4))}, "start at random"),
        ({"side": "4x4x4"}, "rows and columns"),
        ({"counts": {2: 9, -2: 8}}, "add up to 17, but 16 nodes"),
        ({"counts": {2: 9}}, "add up to 9.*give shares of other opinions"),
        ({"counts": {2: 0.5}}, "counts = 0.5: must be a whole number"),
        ({"lattice": "hexagonal"}, "must be one of square, ring, triangular, moore, cubic"),
        ({"lattice": "cubic", "side": 101}, "cubic: side = 101: must be .* from 3 to 100"),
        ({"lattice": "ring", "side": "4x5"}, "ring: side = 4x5"),
        ({"periodic": False, "side": 2000}, "4000000 sites"),
        ({"periodic": None}, "periodic = None"),
        ({"periodic": False, "start": "stripes"}, "needs the periodic square lattice"),
        ({"lattice": "ring", "zealots": {4: 1}}, "4 is no site .* from 0 to 3"),
        ({"lattice": "cubic", "zealots": {(1, 1): 1}}, r"\(layer, row, column\)"),
        ({"side": None, "graph": FRIENDS, "lattice": "ring"}, "are for a side"),
        ({"zealot_counts": {2: 1}, "lattice": "cubic"}, "may never turn a run"),
        ({"zealot_counts": {2: 17}}, "add up to 17, but 16 nodes"),
        ({"zealot_counts": {2: 1}, "counts": {1: 16}}, "add up to 16, but 15 nodes"),
        ({"zealot_counts": {2: 1, -2: 1}}, "never end.*trajectories"),
        ({"zealot_counts": {2: 1}, "start": np.ones((4, 4))}, "start at random"),
        ({"side": None, "graph": "erdos-renyi:100,2"}, "disconnected.*largest.component"),
        ({"graphs": 2}, "graphs is for a family"),
        ({"side": None, "graph": FRIENDS, "graphs": 2}, "for a family of random graphs"),
        ({"side": None, "graph": "regular:8,3", "graphs": 3, "runs": 2}, "too few for 3 graphs"),
        ({"model": {"states": ["a", "b"], "rules": [{"from": "a", "to": ["a", "b"]}]}}, "both"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        simulate(**{"side": 4} | arguments)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: snapshots(range(1000), 2000, runs=10**6), "free memory allows"),
        (lambda: snapshots(1, graph="complete:1000000", runs=1), "trajectories gives"),
        (lambda: trajectories([], 4), "times is empty"),
        (lambda: trajectories([1, -1], 4), "times = -1"),
        (lambda: trajectories("0:1e9", 4), "at most 100000 times"),
        (lambda: trajectories(10, 4, max_time=5), "beyond max_time"),
        (lambda: means(trajectories(1, 4, runs=3).head(2)), "every run"),
    ],
)
def test_a_bad_series_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_rate_equations_take_a_dict_and_one_time():
    found = rate_equations({-1: 0.25, 1: 0.75}, 10, model="voter")
    assert found.to_dict("index") == {10: pytest.approx({-1: 0.25, 1: 0.75})}


@pytest.mark.parametrize(
    "zealots", [{"zealot_counts": {"R": 4}}, {"zealots": {(0, 0): "R"}}, {"zealots": {(0, 0): "I"}}]
)
def test_an_epidemic_with_zealots_keeps_its_first_case(zealots):
    assert (snapshots(0, 4, runs=9, model=SIR, **zealots) == "I").sum() == 9


def test_one_label_serves_in_a_series_and_in_its_means():
    table = trajectories([0, 1], 4, runs=5)
    found = means(table)
    np.testing.assert_allclose(found[[2, -1]], table.groupby("time")[[2, -1]].mean())
    assert found.tail(1)[2].equals(found.tail(1)["2"])


def test_a_call_warns_of_a_limit_that_the_rule_file_set():
    with pytest.warns(UserWarning, match="runs were cut at the rule's time limit") as told:
        runs = simulate(20, runs=3, model=ROOT / "examples/cyclic.yaml")
    assert str(told[0].message).startswith(f"{(runs['outcome'] == 'time limit').sum()} of 3")


def test_no_winner_is_not_the_opinion_zero():
    rule = {"opinions": [-1, 0, 1], "rules": [{"from": [0, 1], "to": [0, 0], "probability": 0.5}]}
    assert simulate(4, runs=5, model=rule, shares={-1: 1, 1: 1})["winner"].isna().all()


def test_a_table_can_be_made_again_from_its_attrs():
    table = simulate("4x6", "1/2", 20, 7, shares={1: 3, -1: 1}, zealots={(1, 2): 2}, max_time=9)
    arguments = json.loads(json.dumps(table.attrs))
    assert (arguments.pop("version"), arguments.pop("graph_summary")) == (opinion2d.__version__, [])
    assert table.equals(simulate(**arguments))


def test_the_command_writes_what_the_names_promise(tmp_path):
    options = "--side 4x6 --shares 1=3,-1=1 --zealots 1,2=-2 --runs 20"
    files = "--times 0:1:0.5 --out t.xlsx --means m.tsv.gz --plot p.png"
    assert "share of -2" in run(
        *OPINION2D, "trajectories", *f"{options} {files}".split(), cwd=tmp_path
    )
    table = trajectories([0, 0.5, 1], (4, 6), runs=20, shares={1: 3, -1: 1}, zealots={(1, 2): -2})
    np.testing.assert_allclose(pd.read_excel(tmp_path / "t.xlsx"), table)
    np.testing.assert_allclose(pd.read_csv(tmp_path / "m.tsv.gz", sep="\t"), means(table))
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    refusal = run(*OPINION2D, "simulate", "--side", 4, "--out", "a.parquet", cwd=tmp_path, status=2)
    assert refusal.startswith("error: cannot write a.parquet: end its name in .csv")


def test_counts_are_exact_and_placed_anew_for_each_run():
    options = {"runs": 2000, "engine": "reference", "zealots": {(0, 0): -1}}
    grids = snapshots(0, 4, counts={2: 5, -2: 10}, **options)[:, 0].reshape(2000, 16)
    assert (np.sort(grids) == [-2] * 10 + [-1] + [2] * 5).all() and (grids[:, 0] == -1).all()
    for site in (1, 15):
        assert_share(grids[:, site] == 2, 1 / 3)
    rest = trajectories(0, graph="complete:10", counts={2: 3}, shares={2: 1, -1: 1}, runs=5)
    assert set(rest[2]) == {0.3} and set(rest[-1]) == {0.7}


def test_runs_are_shared_among_random_graphs():
    options = {"graph": "regular:8,3", "graphs": 3, "runs": 10, "engine": "reference"}
    table = simulate(**options)
    assert table["graph"].tolist() == [0] * 4 + [1] * 3 + [2] * 3
    assert snapshots(0, **options).shape == (10, 1, 8)
    series = trajectories([0, 1], **options)
    assert series.attrs["batch_runs"] == [4, 3, 3] and "graph" not in means(series)


def test_equal_graphs_do_not_give_equal_runs():
    table = simulate(graph="regular:4,3", graphs=2, runs=40, engine="reference")
    first, second = (rows["consensus_time"].tolist() for _, rows in table.groupby("graph"))
    assert first != second


def test_errors_include_the_scatter_between_graphs():
    """With a fixed start, rho at time 0 varies only with the graph."""
    start = {node: 1 if node < 5 else -1 for node in range(10)}
    options = {"graph": "regular:10,3", "model": "voter", "start": start, "engine": "reference"}
    table = trajectories(0, graphs=30, runs=300, **options)
    found = means(table).iloc[0]
    assert found["rho_error"] == pytest.approx(table.groupby("graph")["rho"].mean().sem())
    assert_near(found["rho"], found["rho_error"], 5 / 9)


@pytest.mark.parametrize("engine", ["reference", "events", "sliced"])
def test_a_series_runs_on_a_disconnected_graph(engine):
    islands = [(0, 1), (1, 2), (2, 0), (3, 4)]
    found = snapshots(2000, graph=islands, start=[2, -2, 1, -1, -1], runs=200, engine=engine)
    assert set(map(tuple, found[:, 0].tolist())) == {(k, k, k, -2, -2) for k in (-2, 2)}


def test_a_node_without_edges_keeps_its_opinion():
    graph = nx.Graph({0: [1], 1: [], 2: []})
    found = snapshots(500, graph=graph, start=[-1, -1, 1], runs=50)
    assert set(map(tuple, found[:, 0].tolist())) == {(-2, -2, 1)}
    with pytest.raises(InputError, match="nodes without edges"):
        trajectories(1, graph=graph, engine="sliced")


@pytest.mark.parametrize("model", ["voter", "ising", "majority"])
def test_a_node_without_edges_hears_nobody(model):
    graph = nx.Graph({0: [], 1: [2, 3], 2: [3], 4: []})
    found = snapshots(200, graph=graph, model=model, start=[1, 1, -1, -1, -1], runs=100)[:, 0]
    assert (found[:, 0] == 1).all() and (found[:, 4] == -1).all()
    assert not np.ptp(found[:, 1:4], axis=1).any()


def test_simulate_has_the_defaults_of_the_commands_and_sweeps():
    taken = inspect.signature(simulate).parameters
    assert {name: one.default for name, one in taken.items()} == DEFAULTS | {
        "cores": None,
        "progress": None,
    }
    with pytest.raises(TypeError, match="nose: the nearest is noise"):
        trajectories(1, 4, nose=0.1)
