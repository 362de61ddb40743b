"""Other lattices, zealots on random nodes, and families of graphs, against exact results."""

import networkx as nx
import numpy as np
import pytest
from bounds import assert_mean, assert_near, assert_share

from opinion2d import means, simulate, snapshots, trajectories
from opinion2d.toolkit import lattices
from opinion2d.toolkit.series import mean_and_error


@pytest.mark.parametrize("side", [3, 5])
@pytest.mark.parametrize(
    ("name", "dimensions", "degree", "open_edges"),
    [
        ("ring", 1, 2, lambda n: n - 1),
        ("square", 2, 4, lambda n: 2 * n * (n - 1)),
        ("triangular", 2, 6, lambda n: 2 * n * (n - 1) + (n - 1) ** 2),
        ("moore", 2, 8, lambda n: 2 * n * (n - 1) + 2 * (n - 1) ** 2),
        ("cubic", 3, 6, lambda n: 3 * n * n * (n - 1)),
    ],
)
def test_degrees_and_edges(name, dimensions, degree, open_edges, side):
    closed, shape = lattices.build(name, side, periodic=True)
    graph = nx.Graph(closed.edges.tolist())
    assert shape == (side,) * dimensions and len(graph) == closed.nodes == side**dimensions
    assert {found for _, found in graph.degree} == {degree}
    assert len(closed.edges) == graph.number_of_edges()
    assert len(lattices.build(name, side, periodic=False)[0].edges) == open_edges(side)


def test_an_open_rectangle_is_numbered_row_by_row():
    edges = lattices.build("square", "3x5", periodic=False)[0].edges.tolist()
    found = {frozenset(divmod(node, 5) for node in edge) for edge in edges}
    assert found == set(map(frozenset, nx.grid_2d_graph(3, 5).edges))


def test_every_edge_of_the_triangular_lattice_is_in_two_triangles():
    graph = nx.Graph(lattices.build("triangular", (5, 6), periodic=True)[0].edges.tolist())
    assert {len(set(graph[a]) & set(graph[b])) for a, b in graph.edges} == {2}


@pytest.mark.parametrize(("lattice", "chance"), [("square", 4 / 24), ("moore", 8 / 40)])
def test_a_voter_on_an_open_lattice_wins_with_its_share_of_the_degrees(lattice, chance):
    start = np.full((3, 3), -1)
    start[1, 1] = 1
    runs = simulate(3, runs=8000, lattice=lattice, periodic=False, model="voter", start=start)
    assert_share(runs["winner"] == 1, chance)  # and not 1/9, as with periodic edges
    assert runs["stripes"].isna().all()


@pytest.mark.parametrize(("lattice", "site"), [("ring", 2), ("cubic", (0, 1, 2))])
def test_starts_and_snapshots_have_the_shape_of_the_lattice(lattice, site):
    start = np.random.default_rng(1).choice([-2, -1, 1], (4,) * np.size(site))
    found = snapshots(0, 4, runs=2, lattice=lattice, start=start, zealots={site: 2})
    start[site] = 2
    assert found.shape == (2, 1, *start.shape) and (found == start).all()


def test_counted_zealots_are_placed_anew_for_each_run_and_stay():
    options = {"zealot_counts": {2: 3}, "shares": {-2: 1}, "noise": 1, "engine": "reference"}
    grids = snapshots([0, 20], 4, runs=1000, **options).reshape(1000, 2, 16)
    is_zealot = grids[:, 0] == 2
    assert (is_zealot.sum(axis=1) == 3).all() and (grids[:, 1][is_zealot] == 2).all()
    assert_share(is_zealot[:, 5], 3 / 16)
    assert_share(grids[:, 1][~is_zealot] == 2, 1 / 4)


@pytest.mark.parametrize("where", [{"graph": "complete:12"}, {"side": (3, 4)}], ids=str)
def test_voters_follow_opposed_zealots_in_proportion(where):
    table = trajectories(300, runs=1000, model="voter", zealot_counts="1=3,-1=1", **where)
    assert_mean(table[1], 3 / 4)


def test_a_count_of_no_zealots_changes_nothing():
    assert simulate(4, runs=9, zealot_counts={2: 0}).equals(simulate(4, runs=9))


def test_two_seeds_of_a_family_agree_within_their_errors():
    """On one graph each, these seeds give 1231 ± 65 and 3299 ± 136."""
    tables = [simulate(graph="watts-strogatz:100,4,0.03", runs=500, seed=seed) for seed in (1, 4)]
    first, second = (mean_and_error(one["consensus_time"], one["graph"]) for one in tables)
    assert_near(*first, *second)


@pytest.mark.parametrize(
    ("arguments", "graphs"),
    [
        ({"runs": 3}, 3),
        ({"graph": "regular:6000,4"}, 20),
        ({"graphs": 1}, 1),
        ({"zealots": {0: 2}}, None),
        ({"start": [2, -2] * 4}, None),
        ({"zealot_counts": {2: 1}}, 40),
        ({"graph": "complete:8"}, None),
    ],
    ids=str,
)
def test_the_number_of_graphs(arguments, graphs):
    table = trajectories(0, **{"graph": "regular:8,3", "runs": 40} | arguments)
    assert table.attrs["graphs"] == means(table).attrs["graphs"] == graphs
    assert table["graph"].nunique() == graphs if graphs else "graph" not in table


def test_snapshots_show_one_graph_of_a_family():
    options = {"graph": "regular:8,3", "runs": 30}
    assert (snapshots(1, **options) == snapshots(1, graphs=1, **options)).all()


def test_disconnected_draws_are_replaced_and_counted():
    table = simulate(graph="erdos-renyi:30,5", runs=60)
    assert table["graph"].nunique() == 60 and table["consensus_time"].notna().all()
    assert "disconnected graphs" in table.attrs["graph_summary"][-1]
