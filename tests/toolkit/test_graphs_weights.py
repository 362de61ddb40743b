"""What is listed like an edge and is none: a weight of 0, or a line of sizes."""

import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

from opinion2d import InputError, read_graph
from opinion2d.toolkit.graphs.loading import load

pytestmark = pytest.mark.filterwarnings("error")  # a doubt must be expected

FILES = Path(__file__).with_name("saved_files")


def sizes(source):
    graph = read_graph(source)
    return len(graph), len(graph.edges)


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "edges.txt").write_text(text)
        return tmp_path / "edges.txt"

    return save


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("zero_weights.csv", (4, 3)),
        ("relations.net", (4, 3)),
        ("bars.sif", (3, 3)),
        ("lone.sif", (4, 2)),
    ],
)
def test_sizes_of_saved_graphs(name, expected):
    assert sizes(FILES / name) == expected


def test_the_summary_counts_the_pairs_of_weight_0():
    assert "3 pairs of weight 0" in load(FILES / "zero_weights.csv").summary()[-1]


WRITERS = {
    "a.edgelist": nx.write_edgelist,
    "a.graphml": nx.write_graphml,
    "a.gexf": nx.write_gexf,
    "a.gml": nx.write_gml,
    "a.net": nx.write_pajek,
    "a.json": lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph))),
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


@pytest.mark.parametrize("name", WRITERS)
def test_every_format_drops_a_weight_of_0_and_warns_of_a_negative_one(tmp_path, name):
    graph = nx.Graph()
    weights = [0.5, 0.0, -1.5, 2.5, 1.5]
    graph.add_weighted_edges_from(zip("abcde", "bcdea", weights, strict=True))
    source = WRITERS[name](graph, tmp_path / name)
    with pytest.warns(UserWarning, match="negative weight.* 1 edge had one"):
        found = read_graph(tmp_path / name if "." in name else source)
    assert sorted(map("".join, found.edges)) == ["ab", "ae", "cd", "de"]


@pytest.mark.parametrize(
    ("name", "edges", "negative"), [("signed.csv", 4, 2), ("out.removed", 5, 1)]
)
def test_negative_weights_are_counted(name, edges, negative):
    with pytest.warns(UserWarning, match=f"negative weight.* {negative} edges? had one"):
        assert sizes(FILES / name) == (4, edges)


def test_a_contact_at_time_0_is_an_edge(saved):
    assert sizes(saved("source,target,time\na,b,0\nb,c,5\nc,a,0\n")) == (3, 3)
    assert sizes(saved("% sym unweighted\n1 2 1 0\n2 3 1 0\n")) == (3, 2)
    assert sizes(saved("Source,Target,Id\na,b,0\nb,c,1\n")) == (3, 2)


@pytest.mark.parametrize(
    ("text", "edges", "taken"),
    [
        ("a b 0\nb c 20\nc a 20\n", 3, "no weights"),
        ("a b 20\na b 40\nb c 0\n", 2, "no weights"),
        ("from,to,round\na,b,1\nb,c,0\nc,d,2\n", 3, "no weights"),
        ("a b 0.5\nb c 0\nc d 1\n", 2, "weights"),
        ("from,to,tie\na,b,1\na,c,0\nb,c,1\n", 2, "weights"),
        ("from,to,tie\na,b,TRUE\na,c,FALSE\nb,c,TRUE\n", 2, "weights"),
    ],
)
def test_a_0_under_no_known_header_gets_a_warning(saved, text, edges, taken):
    with pytest.warns(UserWarning, match=f"for {taken}, so a 0.*the header weight or time"):
        assert sizes(saved(text))[1] == edges


def test_a_stacked_matrix_is_not_the_complete_graph(tmp_path):
    stacked = nx.to_pandas_adjacency(nx.path_graph("abcde")).stack()
    stacked.to_csv(tmp_path / "a.csv")
    for source in (tmp_path / "a.csv", stacked.reset_index(), pd.DataFrame(stacked)):
        with pytest.warns(UserWarning, match="a 0 is no edge"):
            assert sizes(source) == (5, 4)


@pytest.mark.parametrize(
    "text",
    [
        "4 3\n0 1\n1 2\n2 3\n",
        "4 3\n1 2 0.5\n2 3 0.5\n3 4 0.5\n",
        "4 3 0\n1 2\n2 3\n3 4\n",
        "4 3\n0 1\n1 0\n1 2\n2 1\n2 3\n3 2\n",
    ],
)
def test_a_first_line_of_sizes_is_no_edge(saved, text):
    with pytest.warns(UserWarning, match="for the numbers of nodes and edges"):
        assert sizes(saved(text)) == (4, 3)


def test_formats_that_look_like_edge_lists_are_refused_by_name(saved):
    with pytest.raises(InputError, match=r"Graphs\.jl"):
        read_graph(FILES / "ring.lg")
    with pytest.raises(InputError, match="METIS"):
        read_graph(FILES / "triangles.graph")
    for text in ("% a ring\n4 4\n2 4\n1 3\n2 4\n1 3\n", "3 2 1\n2 7\n1 7 3 5\n2 5\n"):
        with pytest.raises(InputError, match="METIS"):
            read_graph(saved(text))
