"""A random graph that is written in any format, or held in any object, is read back."""

import json
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from opinion2d import InputError, read_graph

pytestmark = pytest.mark.filterwarnings("error")

AWKWARD = ["#{}", "A, b {}", "x|{};y", "{{{}}} y", "O'N {} & <z>"]
NAMES = {
    "numbers": lambda n: str(n + 1),
    "words": lambda n: f"né{n}",
    "awkward": lambda n: AWKWARD[n % 5].format(n),
}


def edge_frame(graph):
    return nx.to_pandas_edgelist(graph).assign(weight=0.5)


def write_lines(path, *lines):
    path.write_text("\n".join(lines), encoding="utf-8")


def write_node_link(graph, path):
    write_lines(path, json.dumps(nx.node_link_data(graph, edges="links")))


def write_konect(graph, path):
    write_lines(path, "% sym unweighted", *nx.generate_edgelist(graph, data=False))


# By the name of the file: the most awkward names that the format can hold, and its writer.
WRITERS = {
    "a.edgelist": ("words", nx.write_edgelist),
    "a.adjlist": ("words", nx.write_adjlist),
    "a.graphml": ("awkward", nx.write_graphml),
    "a.gexf": ("awkward", nx.write_gexf),
    "a.gml": ("awkward", nx.write_gml),
    "a.net": ("awkward", nx.write_pajek),
    "a.json": ("awkward", write_node_link),
    "out.a": ("words", write_konect),
    "a.sif": ("words", lambda g, path: write_lines(path, *(f"{a} pp {b}" for a, b in g.edges))),
    "a.mtx": ("numbers", lambda g, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(g))),
    "dense.mtx": ("numbers", lambda g, path: scipy.io.mmwrite(path, nx.to_numpy_array(g))),
    "matrix.txt": ("numbers", lambda g, path: np.savetxt(path, nx.to_numpy_array(g))),
    "matrix.csv": ("awkward", lambda g, path: nx.to_pandas_adjacency(g).to_csv(path)),
    "matrix.xlsx": ("awkward", lambda g, path: nx.to_pandas_adjacency(g).to_excel(path)),
    **{
        f"a.csv.{packing}": ("words", lambda g, path: edge_frame(g).to_csv(path, index=False))
        for packing in ("gz", "bz2", "xz", "zip")
    },
    "a.csv": ("awkward", lambda g, path: edge_frame(g).to_csv(path)),
    "a.tsv": ("awkward", lambda g, path: edge_frame(g).to_csv(path, sep="\t")),
    "a.xlsx": ("awkward", lambda g, path: edge_frame(g).to_excel(path)),
}
OBJECTS = {
    "networkx": nx.MultiDiGraph,
    "array": nx.to_numpy_array,
    "nested lists": lambda graph: nx.to_numpy_array(graph, dtype=int).tolist(),
    "flags": lambda graph: nx.to_numpy_array(graph, dtype=bool),
    "sparse": nx.to_scipy_sparse_array,
    "matrix frame": nx.to_pandas_adjacency,
    "edge frame": edge_frame,
    "edge array": lambda graph: np.array(graph.edges),
    "weighted edge array": lambda graph: edge_frame(graph).to_numpy(),
    "edges": lambda graph: graph.edges,
    "edges with data": lambda graph: list(graph.edges(data=True)),
    "records": lambda graph: edge_frame(graph).to_dict("records"),
    "sparse, by keys": lambda graph: nx.to_scipy_sparse_array(graph, format="dok"),
    "an end as the index": lambda graph: edge_frame(graph).set_index("source"),
    "neighbours": nx.to_dict_of_lists,
}


@st.composite
def graphs(draw):
    nodes, seed = draw(st.integers(5, 25)), draw(st.integers(0, 1000))
    graph = nx.gnp_random_graph(nodes, draw(st.floats(0, 1)), seed)
    return nx.compose(nx.Graph(graph), nx.random_labeled_tree(nodes, seed=seed))


def assert_same(read, graph):
    assert {*read} == {*graph}
    assert {*map(frozenset, read.edges)} == {*map(frozenset, graph.edges)}


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=10)
@given(graph=graphs(), data=st.data())
def test_a_written_graph_is_read_back(tmp_path_factory, name, graph, data):
    hardest, write = WRITERS[name]
    kind = data.draw(st.sampled_from([*NAMES][: [*NAMES].index(hardest) + 1]))
    graph = nx.relabel_nodes(graph, NAMES[kind])
    write(graph, path := tmp_path_factory.getbasetemp() / name)
    assert_same(read_graph(path), graph)


@settings(max_examples=10)
@given(graph=graphs())
def test_a_two_mode_matrix_is_read_back(tmp_path_factory, graph):
    frame = nx.to_pandas_adjacency(graph).iloc[1:].add_prefix("event ").add_prefix("who ", axis=0)
    frame.to_csv(path := tmp_path_factory.getbasetemp() / "two-mode.csv")
    read = read_graph(path, "two-mode")
    assert len(read) == 2 * len(graph) - 1
    assert {*map(frozenset, read.edges)} == {
        frozenset(ends) for ends, entry in frame.stack().items() if entry
    }


@pytest.mark.parametrize("kind", OBJECTS)
@settings(max_examples=10)
@given(graph=graphs())
def test_python_objects(kind, graph):
    assert_same(read_graph(OBJECTS[kind](graph)), graph)


def test_the_graph_is_as_networkx_builds_it():
    graph = read_graph([(1, 2), (2, 3), (4, 4)])
    assert nx.utils.graphs_equal(graph, nx.Graph({1: [2], 2: [3], 4: []}))
    graph.edges[1, 2]["colour"] = "red"
    assert (graph.edges[2, 1], graph.edges[2, 3]) == ({"colour": "red"}, {})


def test_frames_with_names():
    people = pd.DataFrame({"x": [1, 0], "y": [0, 1], "z": [1, 1]}, index=["a", "b"])
    assert_same(read_graph(people, "two-mode"), nx.Graph(["ax", "az", "by", "bz"]))
    assert_same(read_graph(people.reset_index(), "two-mode"), nx.Graph(["ax", "az", "by", "bz"]))
    calls = pd.DataFrame({"when": [9, 7], "who": ["a", "b"], "whom": ["b", "c"]})
    assert_same(read_graph(calls, columns=("who", "whom")), nx.path_graph("abc"))
    counts = calls.groupby(["who", "whom"]).sum()
    assert_same(read_graph(counts), nx.path_graph("abc"))


@pytest.mark.parametrize(
    "graph",
    [
        nx.connected_watts_strogatz_graph(40, 6, 0.3, seed=2),
        nx.random_regular_graph(3, 20, seed=1),
        nx.cycle_graph(7),
        nx.path_graph(7),
        nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 4, periodic=True)),
    ],
)
def test_lists_of_neighbours_are_no_edges(graph):
    rows = [list(graph[n]) for n in range(len(graph))]
    for given_rows in [rows, np.array(rows)] if nx.is_regular(graph) else [rows]:
        with pytest.raises(InputError, match=r"dict\(enumerate\(rows\)\)"):
            read_graph(given_rows)
        assert_same(read_graph(dict(enumerate(given_rows))), graph)


COLUMNS = {"source": [1, 2], "target": [2, 3]}
ENDS_IN_ROWS = np.array([[0, 1, 2, 3], [1, 2, 3, 4]])


def test_objects_that_may_mean_two_graphs():
    with pytest.raises(InputError, match="transpose it"):
        read_graph(ENDS_IN_ROWS)
    assert_same(read_graph(ENDS_IN_ROWS.T), nx.path_graph(5))
    assert_same(read_graph(ENDS_IN_ROWS, columns=(1, 2)), nx.path_graph(3))
    with pytest.raises(InputError, match=r"pandas\.DataFrame.*a key to every node"):
        read_graph(COLUMNS)
    assert_same(read_graph(pd.DataFrame(COLUMNS)), nx.path_graph([1, 2, 3]))
    assert len(read_graph(COLUMNS | {1: [], 2: [], 3: []})) == 5
    contacts = [(20, 0, 1), (20, 1, 2), (40, 2, 0)]
    with pytest.raises(InputError, match="--columns 2,3"):
        read_graph(contacts)
    assert_same(read_graph(contacts, columns=(2, 3)), nx.cycle_graph(3))


class OtherTable:
    """Like a table of Polars, it yields its columns."""

    def __iter__(self):
        return iter(COLUMNS.values())


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (5, "type int is none of a file"),
        (OtherTable(), "OtherTable is none of.*to_pandas"),
        ([], "has no edges"),
        (pd.DataFrame([[]]), "has no edges"),
        (["ab", "bc"], "ab is no edge"),
        ([(1, 2), (2, None)], "row 2.*an edge needs two nodes"),
        (np.zeros((2, 2, 2)), "shape"),
        (np.zeros((5, 5)), "has no edges"),
        ({1: 2}, "neighbours of 1 must be a list"),
    ],
)
def test_bad_objects(source, message):
    with pytest.raises(InputError, match=message):
        read_graph(source)


WEIGHTED = {
    "a.edgelist": nx.write_edgelist,
    "a.graphml": nx.write_graphml,
    "a.gexf": nx.write_gexf,
    "a.gml": nx.write_gml,
    "a.net": nx.write_pajek,
    "a.json": write_node_link,
    "b.json": lambda graph, path: path.write_text(json.dumps(nx.to_dict_of_dicts(graph))),
    "c.json": lambda graph, path: path.write_text(json.dumps(nx.adjacency_data(graph))),
    "a.csv": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
    "b.csv": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path, sep=";", decimal=","),
    "matrix.csv": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    "networkx": lambda graph, _: graph,
    "frame": lambda graph, _: nx.to_pandas_edgelist(graph),
    "edges with data": lambda graph, _: list(graph.edges(data=True)),
    "neighbours": lambda graph, _: nx.to_dict_of_dicts(graph),
}


@pytest.mark.parametrize("name", WEIGHTED)
def test_every_format_drops_a_weight_of_0_and_refuses_a_negative_one(tmp_path, name):
    def edges(third_weight, columns=None):
        graph = nx.Graph()
        weights = [0.5, 0.0, third_weight, 2.5, 1.5]
        graph.add_weighted_edges_from(zip("abcde", "bcdea", weights, strict=True))
        source = WEIGHTED[name](graph, tmp_path / name)
        found = read_graph(tmp_path / name if "." in name else source, columns=columns)
        return sorted(map("".join, found.edges))

    assert edges(1.5) == ["ab", "ae", "cd", "de"]
    with pytest.raises(InputError, match="has a negative weight") as refusal:
        edges(-1.5)
    if name != "matrix.csv":
        assert edges(-1.5, re.search(r"--columns (\S+)", str(refusal.value))[1]) == edges(1.5)
