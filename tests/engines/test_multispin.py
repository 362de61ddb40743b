"""Multispin coding gives every model its exact distribution.

Replicas of one batch are correlated on tiny graphs, so errors come from whole batches.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pytest
from bounds import assert_batch_mean, assert_same_distribution, assert_share
from exact import absorption, after, rule_at
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from processes import engine, paper, random_start
from rules_in_words import MODELS, R, m_model, node_model

import opinion2d
from opinion2d.core.model import OWN_RULE, Model
from opinion2d.core.models import built_in
from opinion2d.core.moves import Move, p_and_q
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Graph, Lattice
from opinion2d.engines.multispin import epoch, sharing
from opinion2d.engines.multispin.batch import Batch
from opinion2d.engines.multispin.circuit import Draw, circuit_of
from opinion2d.probability import SURELY, Probability

pytestmark = pytest.mark.xdist_group("sliced")

KITE = nx.Graph([(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (2, 3)])
FAN = nx.Graph([(0, n) for n in range(1, 7)] + [(1, 2), (2, 3), (2, 4), (4, 5)])
PAW = nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3)])
TORUS = nx.Graph(Lattice(3, 3).edges.tolist())
REPLICAS = 128
CASES = [*((name, 2) for name in MODELS), *(("m-model", extreme) for extreme in (1, 2, 3))]


def as_network(graph):
    return Lattice(3, 3) if graph is TORUS else Graph(len(graph), np.array(graph.edges))


def steps_in_words(name, extreme, graph):
    if name == "m-model":
        return lambda state: m_model(graph, state, extreme)
    return partial(node_model, name, graph)


def sliced(process, seed=1):
    found = engine("sliced", process, seed)
    found.most_replicas = REPLICAS
    return found


@pytest.mark.parametrize(("name", "extreme"), CASES)
def test_time_to_the_end_on_an_irregular_graph(name, extreme):
    model = built_in(name, Fraction(R), extreme)
    graph = {2: FAN, 3: KITE, 4: KITE, 6: PAW}[len(model.opinions)]
    _, exact = absorption(model.opinions, len(graph), steps_in_words(name, extreme, graph))
    one = sliced(process := Process(model, as_network(graph)))
    means = [one.advance(random_start(process, 2 * REPLICAS, one.rng)).mean() for _ in range(150)]
    assert_batch_mean(means, exact)


def assert_exact_after(steps, process, start, moves, words=150):
    """Only possible states are reached, and some random functions of them have the exact mean."""
    distribution, one = after(steps, start, moves), sliced(process)
    states = np.tile(np.array(start, np.int8), (words, REPLICAS, 1))
    for word in states:
        one.advance(word, limit=steps)
    reached = list(map(tuple, states.reshape(-1, len(start)).tolist()))
    assert set(reached) <= set(distribution)
    if len(distribution) > 1:
        scores = dict(zip(distribution, one.rng.random((len(distribution), 2)), strict=True))
        means = np.reshape([scores[state] for state in reached], (words, REPLICAS, 2)).mean(axis=1)
        exact = sum(weight * scores[state] for state, weight in distribution.items())
        for found, truth in zip(means.T, exact, strict=True):
            assert_batch_mean(found, truth)


@pytest.mark.parametrize(("name", "extreme"), CASES)
def test_state_after_some_steps_on_a_small_lattice(monkeypatch, name, extreme):
    monkeypatch.setattr(epoch, "_SHORTEST_THINNED", 0)
    model = built_in(name, Fraction(R), extreme)
    start = np.random.default_rng(2).permutation(np.resize(model.opinions, 9)).tolist()
    moves = steps_in_words(name, extreme, TORUS)
    assert_exact_after(3, Process(model, as_network(TORUS)), start, moves, words=400)


P, Q = p_and_q(Fraction(2, 5))
CHANCES = [SURELY, P, Q, SURELY * Fraction(3, 10), P / 7, P * Q]


@st.composite
def rule_tables(draw):
    states = tuple(range(draw(st.integers(2, 6))))
    rng, moves = np.random.default_rng(draw(st.integers(0, 2**32))), []
    pairs = list(product(states, repeat=2))
    for before in pairs:
        count = rng.integers(4)
        for index in rng.choice(len(pairs), count, replace=False):
            chance = CHANCES[rng.integers(len(CHANCES))] / int(count)
            moves += [Move(before, pairs[index], chance)] * (pairs[index] != before)
    update, names = draw(st.sampled_from(["edge", "node"])), tuple(map(str, states))
    return Model("own", update, states, tuple(moves), Fraction(2, 5), names)


def table_steps(model, graph, state):
    for i, j in graph.to_directed().edges:
        drawn = 2 * len(graph.edges) if model.update == "edge" else len(graph) * graph.degree[i]
        for before, (a, b), chance in model.moves:
            if before == (state[i], state[j]):
                yield float(chance.value) / drawn, {i: a, j: b}


@pytest.mark.slow
@settings(max_examples=6, phases=[Phase.generate])  # each is compiled
@given(rule_tables())
def test_a_random_rule_table_has_its_exact_distribution(model):
    start = np.resize(model.opinions, len(FAN)).tolist()
    moves = partial(table_steps, model, FAN)
    assert_exact_after(2, Process(model, as_network(FAN)), start, moves)


@settings(max_examples=60)
@given(rule_tables())
def test_a_random_rule_tables_circuit_gives_every_pair_its_moves(model):
    """Without the compiler: each replica is one pair of states with one draw of the masks."""
    circuit, masks = circuit_of(model, Draw.BOND)
    rng, throws = np.random.default_rng(3), 4000
    odds = np.array([mask.probability for mask in masks], float)
    bits = rng.random((len(odds), throws)) < odds.reshape(-1, 1)
    for pair in product(model.opinions, repeat=2):
        wires = [np.zeros(throws, bool), np.ones(throws, bool)]
        for kind, a, b, c in circuit.wires[2:]:
            if kind == "choice":
                wires.append(np.where(wires[a], wires[b], wires[c]))
            else:
                wires.append(bits[a] if kind == "mask" else wires[pair[a] >> b & 1])
        new = [
            old ^ sum(wires[flip].astype(int) << plane for plane, flip in enumerate(flips))
            for old, flips in zip(pair, circuit.flips, strict=True)
        ]
        moves = {move.after: move.probability.value for move in model.moves if move.before == pair}
        assert set(zip(*new, strict=True)) <= {pair, *moves}
        found = np.array([np.mean((new[0] == a) & (new[1] == b)) for a, b in moves])
        # Hoeffding: a false alarm has odds 2 exp(-2 throws 0.055^2) = 6e-11, in 3000 comparisons.
        assert np.all(np.abs(found - np.array(list(moves.values()), float)) < 0.055)


def test_the_papers_short_circuit_gives_way_to_an_edited_rule():
    model = built_in("m-model", Fraction(1, 3))
    edited = replace(model, moves=tuple(move for move in model.moves if move.before != (1, 1)))
    short, _ = circuit_of(model, Draw.BOND)
    general, _ = circuit_of(edited, Draw.BOND)
    # The short gates come last, after all that were worked out from the moves.
    assert len(short.wires) - short.flips[-1][-1] < 8 < len(general.wires) - general.flips[-1][-1]


def test_one_step_of_the_papers_model_follows_the_rule_for_all_pairs():
    one, seen = engine("sliced", process := paper(3, Fraction(2, 7)), 1), []
    for _ in range(200):
        before = random_start(process, 512, one.rng)
        batch = Batch(states := before.copy(), process, Stop.END, one.rng)
        batch.make_steps(1)
        batch.replicas.write_back(np.arange(512))
        bond = batch.selection.slots[:, 0]
        assert (np.delete(before, bond, axis=1) == np.delete(states, bond, axis=1)).all()
        seen.append(np.hstack([before[:, bond], states[:, bond]]))
    seen = np.vstack(seen)
    for pair, options in rule_at(2 / 7).items():
        found = seen[(seen[:, :2] == pair).all(axis=1), 2:]
        assert set(map(tuple, found)) <= {pair, *options}
        for new, probability in options.items():
            assert_share((found == new).all(axis=1), probability)


@pytest.mark.slow
@pytest.mark.parametrize(
    "where",
    [{"side": 12}, {"side": 11, "start": "stripes"}, {"graph": "barabasi-albert:120,4"}],
    ids=["random", "stripes", "graph"],
)
@pytest.mark.parametrize(("name", "extreme"), [case for case in CASES if case != ("m-model", 2)])
def test_whole_runs_have_the_distribution_of_the_reference_engine(name, extreme, where):
    ours, reference = (
        opinion2d.simulate(**where, model=name, M=extreme, runs=600, engine=kind, max_time=800)
        for kind in ("sliced", "reference")
    )
    for column in ours.columns.intersection(["end_time", "winner", "breaking_time"]):
        assert_same_distribution(ours[column].fillna(800), reference[column].fillna(800))
    assert_same_distribution(ours["outcome"] == "consensus", reference["outcome"] == "consensus")


def variant(r, b):
    """The paper's rule, but a moderate that meets an extremist may harden against it."""
    model, b = built_in("m-model", Fraction(r)), Probability.parameter("b", Fraction(b))
    moves = []
    for move in model.moves:
        if move.before[0] * move.before[1] == -2:
            hardened = tuple(2 if opinion > 0 else -2 for opinion in move.before)
            moves.append(Move(move.before, hardened, move.probability * b))
            move = move._replace(probability=move.probability * (SURELY - b))
        moves.append(move)
    return replace(model, name=OWN_RULE, moves=tuple(moves))


@pytest.mark.parametrize("draw", [Draw.BOND, Draw.EDGE_STAR])
def test_no_value_of_r_or_a_parameter_is_in_a_circuit(draw):
    values = product(["1/3", "1", "5"], ["0", "1/4", "1/2", "1"])
    assert len({circuit_of(variant(r, b), draw)[0] for r, b in values}) == 1


def test_no_names_are_in_a_circuit():
    def circuit(names):
        moves = (Move((0, 1), (1, 1), P), Move((1, 0), (0, 0), Q))
        return circuit_of(Model(OWN_RULE, "edge", (0, 1), moves, names=names), Draw.EDGE_STAR)[0]

    assert circuit(("a", "b")) == circuit(("import os", "-"))


@pytest.mark.parametrize("b", ["0", "1/4"])
def test_a_variant_that_shares_its_bonds_and_leaves_out_steps_is_exact(monkeypatch, b):
    monkeypatch.setattr(epoch, "_SHORTEST_THINNED", 0)
    process = Process(model := variant("1", b), Lattice(3, 3))
    assert sharing.useful_share(process) == Fraction(2, 3)
    start = np.resize(model.opinions, 9).tolist()
    assert_exact_after(3, process, start, partial(table_steps, model, TORUS), words=400)


def test_replicas_share_no_bond_where_a_move_is_sure():
    for name in ("voter", "confident-voter", "intermediate-voter"):
        assert sharing.draw_of(Process(built_in(name), Lattice(9, 9))) is Draw.NODE_STAR


def test_a_sign_that_can_return_is_still_caught_when_first_lost():
    """Two moderates may part, so a history of opposed pairs would not tell the step."""
    model = variant("1", "0")
    parting = [Move((k, k), (k, -k), SURELY / 4) for k in (-1, 1)]
    process = Process(replace(model, moves=(*model.moves, *parting)), Lattice(4, 4))
    steps = {}
    for seed, name in enumerate(["sliced", "reference"]):
        one = engine(name, process, seed)
        steps[name] = one.advance(random_start(process, 1000, one.rng), Stop.ONE_SIGN)
    assert_same_distribution(*steps.values())
