"""Other models and topologies, against chains that are written here from the rules in words."""

import sys
import warnings
from dataclasses import replace
from functools import cache

import networkx as nx
import numpy as np
import pytest
from bounds import assert_mean, assert_near, assert_same_distribution, assert_share
from commands import run
from exact import absorption, rule_at
from rules_in_words import MODELS, R, m_model, node_model
from scipy.stats import binom

import opinion2d
from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.models import built_in
from opinion2d.core.moves import Move
from opinion2d.core.observables import densities
from opinion2d.core.process import Process
from opinion2d.core.starts import Given
from opinion2d.core.topologies import Complete, Graph, Lattice
from opinion2d.core.variants import with_zealots
from opinion2d.engines.engine import Engine
from opinion2d.probability import SURELY
from opinion2d.settings.inputs import ratio
from opinion2d.shards.runs import Runs

GRAPHS = {"paw": nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3)]), "ring": nx.cycle_graph(4)}
GRAPHS["complete:4"] = nx.complete_graph(4)
RUNS = 3000


def given(graph):
    return graph if ":" in graph else GRAPHS[graph]


@pytest.mark.parametrize(
    ("graph", "engine"), [("paw", "reference"), ("ring", "events"), ("complete:4", "auto")]
)
@pytest.mark.parametrize("name", MODELS)
def test_related_model_against_its_exact_chain(name, graph, engine):
    opinions, updated = MODELS[name]
    engine = "auto" if name in ("majority", "ising") else engine
    _, steps = absorption(opinions, 4, lambda state: node_model(name, GRAPHS[graph], state))
    table = opinion2d.simulate(graph=given(graph), model=name, runs=RUNS, engine=engine, cores=1)
    assert_mean(table["consensus_time"], steps * updated / 4)
    assert_share(table["winner"] > 0, 0.5)


@cache
def m_model_time(graph, extreme):
    opinions = [k for k in range(-extreme, extreme + 1) if k]
    return absorption(opinions, 4, lambda state: m_model(GRAPHS[graph], state, extreme))[1] / 2


@pytest.mark.parametrize(
    ("graph", "engine"), [("paw", "reference"), ("paw", "events"), ("complete:4", "auto")]
)
@pytest.mark.parametrize("extreme", [1, 2, 3])
def test_m_model_against_its_exact_chain(extreme, graph, engine):
    table = opinion2d.simulate(
        r=R, M=extreme, graph=given(graph), runs=RUNS, engine=engine, cores=1
    )
    assert_mean(table["consensus_time"], m_model_time(graph, extreme))
    assert set(table["winner"]) == {-extreme, extreme}


def test_voter_model_on_the_complete_graph():
    """From n of N, the mean time is (N-1)/N [(N-n) sum 1/(N-k), k<=n + n sum 1/k, n<k<N]."""
    nodes, k = 100, np.arange(1, 100)
    times = [
        (nodes - 1) / nodes * ((nodes - n) * np.sum(1 / (nodes - k[:n])) + n * np.sum(1 / k[n:]))
        for n in k
    ]
    table = opinion2d.simulate(graph="complete:100", model="voter", runs=RUNS, cores=1)
    assert_mean(table["consensus_time"], binom.pmf(k, nodes, 0.5) @ times)


@pytest.mark.parametrize("start", ["random", "stripes"])
def test_a_distant_time_limit_leaves_the_distribution_alone(start):
    general = opinion2d.simulate(9, runs=2000, start=start, max_time=1e9, engine="reference")
    fast = opinion2d.simulate(9, runs=2000, start=start, cores=1)
    if start == "random":
        assert_same_distribution(general["stripes"] == "none", fast["stripes"] == "none")
    for column in fast.columns.drop(["run", "stripes"]):
        assert_same_distribution(general[column], fast[column])


def test_ising_deadlocks_as_often_as_its_chain():
    graph = nx.barbell_graph(3, 0)
    agreed, _ = absorption((-1, 1), 6, lambda state: node_model("ising", graph, state))
    table = opinion2d.simulate(graph=graph, model="ising", runs=RUNS, cores=1)
    assert_share(table["outcome"] == "consensus", agreed)


def test_ising_ends_even_where_a_node_blinks_for_ever():
    table = opinion2d.simulate(graph=nx.barbell_graph(4, 1), model="ising", runs=200)
    assert set(table["outcome"]) == {"consensus", "frozen"}


def test_ising_freezes_in_stripes():
    table = opinion2d.simulate(16, model="ising", runs=200)
    frozen = table[table["outcome"] == "frozen"]
    assert len(frozen) and (frozen["stripes"] == "straight").all()
    assert frozen["consensus_time"].isna().all() and (frozen["winner"] == 0).all()
    assert set(opinion2d.simulate(8, model="ising", runs=3, start="stripes")["outcome"]) == {
        "frozen"
    }


def test_same_table_on_any_number_of_cores():
    tables = [opinion2d.simulate(graph="regular:30,4", M=3, runs=120, cores=n) for n in (1, 2)]
    assert tables[0].equals(tables[1])


@pytest.mark.parametrize("name", ["m-model", "bilinguals", "confident-voter", "majority", "ising"])
def test_counts_follow_the_rate_equations(name):
    r = 2 if name == "m-model" else 1 / 3
    model, nodes = built_in(name, ratio("r", r), 2), 200_000
    start = np.arange(1, len(model.opinions) + 1)
    process = Process(model, Complete(nodes))
    state = np.zeros(len(model.rule.thresholds), np.int64)
    state[np.add(model.opinions, model.rule.offset)] = nodes * start // start.sum()
    Engine(process, np.random.default_rng(1)).advance(state[None], limit=process.steps(1))
    expected = opinion2d.rate_equations(start, [0, 1], r, model=name).loc[1].to_numpy()
    # In one unit of time each node changes about once, so a density moves by 1/sqrt(N) at most.
    assert_near(densities.opinion_densities(state[None], process)[0], nodes**-0.5, expected)


def test_mean_field_extremists_settle_at_p():
    settled = opinion2d.rate_equations([1, 1, 1, 1], [40], r=3).loc[40]
    assert settled[2] + settled[-2] == pytest.approx(0.75)


def test_a_rule_file_with_the_papers_rule_has_its_distribution(tmp_path):
    rules = [
        f"  - {{from: {list(pair)}, to: {list(new)}, probability: {p!r}}}"
        for pair, options in rule_at(R).items()
        for new, p in options.items()
        if pair[0] >= pair[1]
    ]
    (path := tmp_path / "rule.yaml").write_text(
        "\n".join(["states: [-2, -1, 1, 2]", "rules:", *rules])
    )
    for engine in ("reference", "events"):
        table = opinion2d.simulate(
            graph=GRAPHS["paw"], model=path, runs=RUNS, engine=engine, cores=1
        )
        assert_mean(table["consensus_time"], m_model_time("paw", 2))


def test_a_move_that_is_listed_twice_makes_a_rule_lopsided():
    def move(before, after):
        return Move(before, after, SURELY / 4)

    mirrored = (move((1, -1), (1, 1)), move((-1, 1), (1, 1)))
    assert Model("own", "edge", (-1, 1), mirrored).is_symmetric
    assert not Model("own", "edge", (-1, 1), (*mirrored, mirrored[0])).is_symmetric


@pytest.mark.parametrize("one_has_ended", [False, True])
def test_runs_that_go_on_for_ever_get_a_warning(one_has_ended):
    """Opposed neighbours swap for ever. The warning comes sooner where no run has ended."""
    swaps = Move((1, -1), (-1, 1), SURELY), Move((-1, 1), (1, -1), SURELY)
    process = Process(Model(OWN_RULE, "edge", (-1, 1), swaps), Lattice.square(40))
    states = np.ones((2, process.nodes), np.int8)
    states[int(one_has_ended) :, 0] = -1
    runs = Runs(Engine(process, np.random.default_rng(1), "reference"), lambda: states)
    with warnings.catch_warnings(action="error"):
        runs.steps[int(one_has_ended) :] = process.steps(100 * process.nodes ** (1 + one_has_ended))
        runs.advance(until=runs.steps.max() + 1)
        with pytest.raises(UserWarning, match="a max_time"):
            runs.advance(until=runs.steps.max() + 1)


@pytest.mark.filterwarnings("ignore:some runs have not ended")
@pytest.mark.parametrize("engine", ["reference", "events", "sliced"])
@pytest.mark.parametrize("graph", ["complete:12", nx.cycle_graph(12)], ids=["complete", "ring"])
def test_a_rule_with_states_runs_to_its_end_however_long_that_takes(graph, engine):
    rules = [
        {"from": ["a", "b"], "to": ["b", "b"], "probability": 1e-3},
        {"from": ["b", "a"], "to": ["a", "a"], "probability": 1e-3},
    ]
    rule = {"states": ["a", "b"], "draw": "node", "rules": rules}
    table = opinion2d.simulate(graph=graph, model=rule, runs=20, engine=engine)
    assert set(table["outcome"]) == {"consensus"} and table["consensus_time"].max() > 10_000


@pytest.mark.parametrize("topology", [Lattice.square(5), Complete(25)], ids=repr)
def test_counted_zealots_are_placed_anew_for_each_run(topology):
    model = with_zealots(built_in("voter"), [-1])
    process, zealot = Process(model, topology), model.zealot_of(-1)
    nobody = np.array([], np.int64)
    states = Given.of(nobody, nobody, ((zealot, 3),)).draw(process, 30, np.random.default_rng(1))
    Engine(process, np.random.default_rng(2)).advance(states)
    assert (densities.opinion_densities(states, process) == [1, 0]).all()
    if process.on_counts:
        assert (states[:, zealot + model.offset] == 3).all()
    else:
        assert ((states == zealot).sum(axis=1) == 3).all() and len(np.unique(states, axis=0)) > 25


def test_models_that_differ_only_in_their_moves_differ_in_their_hashes():
    """The hash is kept with the model, so a process that unpickles one must find the same."""
    voter = built_in("voter")
    slowed = [
        replace(voter, moves=tuple(move._replace(probability=SURELY / n) for move in voter.moves))
        for n in range(1, 50)
    ]
    assert len(set(map(hash, slowed))) == len(slowed)
    script = "from opinion2d.core.models import built_in; print(hash(built_in('voter')))"
    assert int(run(sys.executable, "-c", script, env={"PYTHONHASHSEED": "7"})) == hash(voter)


def test_a_disconnected_graph_that_has_come_to_rest_costs_no_more_steps():
    process = Process(built_in("m-model"), Graph(4, np.array([[0, 1], [2, 3]])))
    engine = Engine(process, np.random.default_rng(1), "events")
    assert engine.advance(np.array([[2, 2, -2, -2]], np.int8), limit=10**17) == 10**17
