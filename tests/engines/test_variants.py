"""Zealots, noise and spontaneous transitions have their exact distribution, in every engine."""

from fractions import Fraction
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pytest
from bounds import assert_batch_mean
from exact import after
from rules_in_words import R, m_model, node_model

from opinion2d.core.models import built_in
from opinion2d.core.observables import densities
from opinion2d.core.observables.deadlock import deadlocked
from opinion2d.core.process import Process
from opinion2d.core.starts import Given
from opinion2d.core.stops import Stop
from opinion2d.core.topologies import Complete, Graph, Lattice
from opinion2d.core.variants import with_noise, with_zealots
from opinion2d.engines.engine import Engine
from opinion2d.engines.packed_runs import PackedRuns

pytestmark = pytest.mark.xdist_group("variants")

KITE = nx.Graph([(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (2, 3)])
PLACES = {
    "kite": (KITE, Graph(5, np.array(KITE.edges))),
    "torus": (nx.Graph(Lattice(3, 3).edges.tolist()), Lattice(3, 3)),
    "complete": (nx.complete_graph(5), Complete(5)),
}


def in_words(name, graph, opinions, noise, zealots):
    rule = (
        partial(m_model, graph, extreme=2)
        if name == "m-model"
        else partial(node_model, name, graph)
    )

    def moves(state):
        redraws = product(range(len(state)), opinions)
        steps = [(noise / len(state) / len(opinions), {node: new}) for node, new in redraws]
        for odds, changes in steps + [((1 - noise) * odds, one) for odds, one in rule(state)]:
            yield odds, {node: new for node, new in changes.items() if node not in zealots}

    return moves


def setting(name, where, start, noise, zealots):
    model = with_noise(built_in(name, Fraction(R)), Fraction(noise))
    model = with_zealots(model, [start[node] for node in zealots])
    states = [model.zealot_of(k) if node in zealots else k for node, k in enumerate(start)]
    return Process(model, where), Given.of(np.arange(len(start)), np.array(states))


NAMES = ("m-model", "bilinguals", "majority", "ising")


@pytest.mark.parametrize(
    ("name", "place", "engine", "noise"),
    [
        *product(NAMES, ["kite"], ["reference", "sliced"], [0.3]),
        *product(NAMES, ["complete"], ["auto"], [0.3]),
        ("m-model", "torus", "sliced", 0.3),
        ("m-model", "kite", "events", 0),
        ("bilinguals", "torus", "events", 0),
    ],
)
def test_state_after_some_steps(name, place, engine, noise):
    (graph, where), opinions = PLACES[place], built_in(name).opinions
    start, zealots, steps = np.resize(opinions, len(graph)).tolist(), (0, 1), 3
    distribution = after(steps, start, in_words(name, graph, opinions, noise, zealots))
    process, given = setting(name, where, start, noise, zealots)
    one = Engine(process, rng := np.random.default_rng(1), engine)
    one.most_replicas, size = 128, 128 if engine == "sliced" else 30
    batches = [given.draw(process, size, rng) for _ in range(200)]
    for batch in batches:
        one.advance(batch, limit=steps)

    if place == "complete":  # nodes cannot be told apart
        reached = np.rint(densities.opinion_densities(np.vstack(batches), process) * len(graph))
        seen = [tuple(map(state.count, opinions)) for state in distribution]
    else:
        reached, seen = process.model.opinions_in(np.vstack(batches)), list(distribution)
    scores = dict(zip(seen, rng.random((len(seen), 2)), strict=True))
    found = np.reshape([scores[tuple(state)] for state in reached.tolist()], (-1, size, 2))
    exact = sum(
        weight * scores[state] for state, weight in zip(seen, distribution.values(), strict=True)
    )
    for means, truth in zip(found.mean(axis=1).T, exact, strict=True):
        assert_batch_mean(means, truth)


@pytest.mark.parametrize("place", ["kite", "complete"])
@pytest.mark.parametrize("name", ["voter", "bilinguals", "majority", "ising"])
def test_a_run_ends_just_when_nothing_can_change(name, place):
    (graph, where), opinions = PLACES[place], built_in(name).opinions
    for zealots, start in product([(0,), (1, 4), (0, 2, 3)], product(opinions, repeat=5)):
        moves = in_words(name, graph, opinions, 0, zealots)
        process, given = setting(name, where, start, 0, zealots)
        is_frozen = len(after(1, start, moves)) == 1 and start in after(1, start, moves)
        state = given.draw(process, 1, np.random.default_rng(0))
        assert Stop.END.is_met(state, process)[0] == is_frozen, (start, zealots)


def test_a_zealot_is_a_lasting_core():
    path = Graph(5, np.array([(0, 1), (1, 2), (2, 3), (3, 4)]))
    states = np.array([[2, -1, -1, -1, -1], [2, 1, 1, 1, -1], [1, -1, -1, -1, -1]], np.int8)
    assert deadlocked(states, path).tolist() == [False, False, False]
    kite = np.array([[-1, -1, -1, -1, 2], [-1, -1, -1, -1, 1]], np.int8)
    assert deadlocked(kite, PLACES["kite"][1]).tolist() == [True, False]


@pytest.mark.parametrize(("name", "place"), [("m-model", "torus"), ("bilinguals", "kite")])
@pytest.mark.parametrize("runs", [7, 128])
def test_counting_in_words_equals_plain_counting(name, place, runs):
    where = Lattice(37, 29) if place == "torus" else PLACES[place][1]
    opinions = built_in(name).opinions
    process, given = setting(name, where, opinions[:2], 0.3, (0, 1))
    one = Engine(process, rng := np.random.default_rng(1), "sliced")
    packed = PackedRuns(one, given.draw(process, runs, rng))
    for steps in (0, 3, 5000):
        assert packed.advance(steps) == 0
        counts, states = packed.counts(), packed.states()
        assert (states[:, :2] == given.states).all()
        assert (counts[:, :-1] / where.nodes == densities.opinion_densities(states, process)).all()
        assert (
            counts[:, -1] / len(where.edges) == densities.interface_density(states, process)
        ).all()
