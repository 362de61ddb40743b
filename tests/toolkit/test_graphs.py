"""From a graph to a run: order, components, families, limits and the summary."""

import gzip

import networkx as nx
import pytest
from commands import OPINION2D, run

import opinion2d
from opinion2d import InputError, read_graph
from opinion2d.toolkit.graphs import files
from opinion2d.toolkit.graphs.loading import load
from opinion2d.toolkit.graphs.named_graph import Dropped
from opinion2d.toolkit.graphs.topologies import topology

PAW = [[0, 1], [0, 2], [1, 2], [2, 3]]


@pytest.mark.parametrize("kind", ["graphml", "gml", "edgelist"])
def test_files_give_the_table_of_the_graph_itself(tmp_path, kind):
    graph = nx.relabel_nodes(nx.lollipop_graph(4, 8), lambda n: (5 * n) % 12)
    getattr(nx, f"write_{kind}")(graph, path := tmp_path / f"graph.{kind}")
    assert opinion2d.simulate(graph=path, runs=20).equals(opinion2d.simulate(graph=graph, runs=20))


def test_nodes_are_in_the_order_of_the_run():
    edges = [("b", 10), ("aa", 9), (9, "b")]
    graph, network = topology(edges, 1, False)
    assert list(read_graph(edges)) == network.names == [9, "b", 10, "aa"]
    assert graph.edges.tolist() == [[0, 1], [0, 3], [1, 2]]


def test_a_grid_goes_row_by_row(tmp_path):
    grid = nx.grid_2d_graph(12, 12)
    nx.write_edgelist(grid, path := tmp_path / "grid.txt")
    assert list(read_graph(grid)) == list(grid)
    assert list(read_graph(path)) == list(map(str, grid))
    shifted = [((-1, "a"), (10, "a")), ((2, "b"), (-2, "a"))]
    assert [node[0] for node in read_graph(shifted)] == [-2, -1, 2, 10]
    start = {(row, column): 1 if row < 2 else -1 for row, column in grid}
    picture = opinion2d.snapshots(0, graph=grid, start=start, runs=1).reshape(12, 12)
    assert (picture[:2] == 1).all() and (picture[2:] == -1).all()


def test_what_was_dropped_is_counted(tmp_path):
    (path := tmp_path / "a.txt").write_text("1 2 9\n2 1 9\n1 2 8\n2 3 7\n3 3 7\n")
    assert load(path).dropped == Dropped(loops=1, repeats=2, directions=True, weights=True)
    assert load(nx.DiGraph(PAW)).dropped == Dropped(directions=True)
    assert load(nx.to_numpy_array(nx.Graph(PAW))).dropped == Dropped()


def test_the_command_says_what_it_read(tmp_path):
    (path := tmp_path / "a.csv").write_text("x,who,whom,weight\n5,a,b,1\n6,b,c,1\n7,c,c,2\n8,y,z,1")
    options = ["--format=edgelist", "--columns=who,3", "--largest-component", "--runs=5"]
    assert (
        "nodes               3\n"
        "edges               2\n"
        "format              edgelist\n"
        "columns             who, whom\n"
        "dropped             1 loop, weights, 2 nodes outside the largest component\n"
        "runs                5\n"
    ) in run(*OPINION2D, "simulate", "--graph", path, *options)


def test_a_complete_graph_needs_no_edges():
    graph, network = topology("complete:1e9", 1, False)
    assert graph.nodes == len(network.names) == 10**9
    assert network.summary()[1].split() == ["edges", "499999999500000000"]


def test_a_disconnected_graph_is_read_whole_but_not_run(tmp_path):
    (path := tmp_path / "a.txt").write_text("c d\nd e\na b\n")
    assert len(read_graph(path)) == 5
    with pytest.raises(InputError, match=r"disconnected.*2 components.*3 of the 5.*--largest-"):
        opinion2d.simulate(graph=path)


def test_largest_component_on_request():
    assert topology(nx.Graph([*PAW, (7, 8)]), 1, True)[0].edges.tolist() == PAW
    assert topology([(2, 3), (9, 10)], 1, True)[1].names == [9, 10]  # "10" is before "2"


@pytest.mark.parametrize("unit", ["nodes", "edges", "rows", "bytes, unpacked"])
@pytest.mark.parametrize("prefix", ["", "n"])
def test_limits_are_exact_and_count_what_is_unpacked(tmp_path, monkeypatch, unit, prefix):
    text = "".join(f"{prefix}{n} {prefix}{n + 1}\n" for n in range(500))
    (path := tmp_path / "a.gz").write_bytes(gzip.compress(text.encode()))
    size = {"nodes": 501, "edges": 500, "rows": 500}.get(unit, len(text))
    monkeypatch.setitem(files.LIMITS, unit, size)
    assert len(read_graph(path)) == 501
    monkeypatch.setitem(files.LIMITS, unit, size - 1)
    with pytest.raises(InputError, match=f"more than the limit of {size - 1} {unit}"):
        read_graph(path)


def test_declared_nodes_count_towards_the_limit(tmp_path):
    banner = "%%MatrixMarket matrix coordinate pattern general\n"
    (path := tmp_path / "a.mtx").write_text(banner + "2000000000 2000000000 1\n1 2\n")
    with pytest.raises(InputError, match="limit of 1000000 nodes"):
        read_graph(path)


@pytest.mark.parametrize(
    "spec",
    [
        "Erdos-Renyi:600,12",
        "barabasi-albert:600,12",
        "watts-strogatz:6e2,12,1/10",
        "regular:600, 12",
    ],
)
def test_k_is_the_mean_degree(spec):
    graph, _ = topology(spec, 1, False)
    assert (graph.nodes, len(graph.edges)) == (600, pytest.approx(3600, abs=4.5 * 60))


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("regular:5,3", "N K to be even"),
        ("barabasi-albert:50,3", "must be even"),
        ("regular:10", "must be written regular:N,K"),
        ("watts-strogatz:50,4,2", "P = 2"),
        ("regular:1e9,4", "N = 1e9"),
        ("erdos-renyi:500,1", "disconnected"),
        ("ring:5", "no such file"),
    ],
)
def test_bad_families(spec, message):
    with pytest.raises(InputError, match=message):
        topology(spec, 1, False)
