"""A random graph that is written in any format, or held in any object, is read back."""

import json
import warnings
from unittest import mock

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st

from opinion2d import InputError, read_graph
from opinion2d.toolkit.graphs import edge_lists

pytestmark = pytest.mark.filterwarnings("error")  # a doubt must be expected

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
    "columns": lambda graph: edge_frame(graph).to_dict("list"),
    "record array": lambda graph: edge_frame(graph).to_records(),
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
    read = read_graph(path)
    assert len(read) == 2 * len(graph) - 1
    assert {*map(frozenset, read.edges)} == {
        frozenset(ends) for ends, entry in frame.stack().items() if entry
    }


@pytest.mark.parametrize("kind", OBJECTS)
@settings(max_examples=10)
@given(graph=graphs())
def test_python_objects(kind, graph):
    assert_same(read_graph(OBJECTS[kind](graph)), graph)


def outcome(path):
    try:
        with warnings.catch_warnings(action="ignore"):
            return nx.to_dict_of_lists(read_graph(path, columns=(2, 1)))
    except InputError as error:
        return str(error)


@settings(max_examples=200)
@given(
    odd=st.text("a1à #%,;|'({})/", max_size=4) | st.just("a name that is longer than 16 bytes"),
    row=st.sampled_from(["{} {}", "{},{}", "{}\t{}\t1", '"{}" "{}"', '"{}";"{}";x', "{}, {}"]),
    prefix=st.sampled_from(["", "n", "#"]),
    is_first=st.booleans(),
)
def test_the_shortcut_reads_as_the_rows_do(tmp_path_factory, odd, row, prefix, is_first):
    lines = [row.format(f"{prefix}{n}", f"{prefix}{n + 1}") for n in range(9)]
    lines += ["# a b\n\n  % c", row.format(odd, 1) if is_first else row.format(1, odd)]
    write_lines(path := tmp_path_factory.getbasetemp() / "plain.txt", *lines)
    quick = outcome(path)
    with mock.patch.object(edge_lists, "plain_edges", return_value=None):
        assert quick == outcome(path)


def test_the_graph_is_as_networkx_builds_it():
    graph = read_graph([(1, 2), (2, 3), (4, 4)])
    assert nx.utils.graphs_equal(graph, nx.Graph({1: [2], 2: [3], 4: []}))
    graph.edges[1, 2]["colour"] = "red"
    assert (graph.edges[2, 1], graph.edges[2, 3]) == ({"colour": "red"}, {})


def test_frames_with_names():
    people = pd.DataFrame({"x": [1, 0], "y": [0, 1], "z": [1, 1]}, index=["a", "b"])
    assert_same(read_graph(people), nx.Graph(["ax", "az", "by", "bz"]))
    assert_same(read_graph(people.reset_index()), nx.Graph(["ax", "az", "by", "bz"]))
    calls = pd.DataFrame({"when": [9, 7], "who": ["a", "b"], "whom": ["b", "c"]})
    assert_same(read_graph(calls, columns=("who", "whom")), nx.path_graph("abc"))
    counts = calls.groupby(["who", "whom"]).sum()
    assert_same(read_graph(counts), nx.path_graph("abc"))


def test_doubts_about_objects():
    with pytest.warns(UserWarning, match="each of its columns for an edge"):
        assert_same(read_graph(np.array([[0, 1, 2, 3], [1, 2, 3, 4]])), nx.path_graph(5))
    with pytest.warns(UserWarning, match="took columns 2,3"):
        assert_same(read_graph([(20, 0, 1), (20, 1, 2), (40, 2, 0)]), nx.cycle_graph(3))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (5, "must be a file, a networkx graph"),
        ([], "has no edges"),
        (["ab", "bc"], "ab: an edge needs two nodes"),
        ([(1, 2), (2, None)], "row 1: an edge needs two nodes"),
        (np.zeros((2, 2, 2)), "shape"),
        (np.zeros((5, 5)), "has no edges"),
        ({1: 2}, "neighbours of 1 must be a list"),
    ],
)
def test_bad_objects(source, message):
    with pytest.raises(InputError, match=message):
        read_graph(source)
