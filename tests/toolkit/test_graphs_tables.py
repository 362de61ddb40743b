"""Edge lists, adjacency lists and matrices, as programs and people write them."""

from pathlib import Path

import networkx as nx
import pytest

from opinion2d import InputError, read_graph
from opinion2d.toolkit.graphs.loading import load

pytestmark = pytest.mark.filterwarnings("error")  # a doubt must be expected

FILES = Path(__file__).with_name("graph_files")
PAW = [[0, 1], [0, 2], [1, 2], [2, 3]]
EDGE_LISTS = {
    "spaces": "1 2\n2  3\n 3 1\n3 4",
    "tabs and CRLF": "1\t2\r\n2\t3\r\n3\t1\r\n3\t4\r\n",
    "mixed": "1 2\n2\t3\n3, 1\n3;4\n",
    "header": "from,to\n1,2\n2,3\n3,1\n3,4\n",
    "unknown header": "wer;wen\n1;2\n2;3\n3;1\n3;4\n;\n",
    "title": "My small network\n\nsource,target\na,b\nb,c\nc,a\nc,d\n",
    "title and no header": "My small network\na,b\nb,c\nc,a\nc,d\n",
    "names like numbered columns": "user1,user2\nuser2,user3\nuser3,user1\nuser3,user4\n",
    "comments": "# a paw\n% really\n1 2 # first\n\n2 3\n3 1\n3 4\n",
    "weights": "1 2 0,5\n2 3 1.5\n3 1 {'weight': 2}\n3 4 1\n",
    "row numbers": ",source,target\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n",
    "named columns": "Id;Source;Target;Type\n7;a;b;x\n8;b;c;x\n9;c;a;x\n5;c;d;x\n",
    "floats": "1.0,2.0\n2,3\n3,1\n3,4.0\n",
    "both directions and a loop": "1 2\n2 1\n2 3\n3 1\n1 3\n3 4\n4 4\n",
    "names": "Al A,Bé B\nBé B, Cy C\nCy C,Al A\nCy C,Di D\n",
    "quoted": '"A, a","B, b"\n"B, b","C, c"\n"C, c","A, a"\n"C, c","D, d"\n',
    "a header over names like it": "i,j\nuser1,user2\nuser2,user3\nuser3,user1\nuser3,user4\n",
    "excel": "sep=;\nnode 1;node 2\na;b\nb;c\nc;a\nc;d\n",
    "SNAP": "# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n3\t4\n",
    "KONECT": "% sym positive\n% 4 4 4\n1 2\t5 99\n2 3\t1 99\n3 1\t1 98\n3 4\t2 97\n",
    "numpy": "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 1.0e+00\n3.0e+00 4.0e+00\n",
    "Gephi": "Source,Target,Type,Id,Label,Weight\n"
    "1,2,Directed,0,,1\n2,3,Directed,1,,1\n3,1,Directed,2,,1\n3,4,Directed,3,,1\n",
    "STRING": "protein1 protein2 score\n9.a 9.b 150\n9.b 9.c 160\n9.c 9.a 170\n9.c 9.d 180\n",
    "pandas without names": ",0,1\n0,a,b\n1,b,c\n2,c,a\n3,c,d\n",
    "pandas without an index": "0,1\na,b\nb,c\nc,a\nc,d\n",
    "pandas twice": ",Unnamed: 0,x,y\n0,0,a,b\n1,1,b,c\n2,2,c,a\n3,3,c,d\n",
    "dates first": "date,giver,taker\n2020-01-05,a,b\n2020-01-02,b,c\n2020-01-03,c,a\n,c,d\n",
    "dates from and to": "x,y,date_from,date_to\na,b,1,2\nb,c,2,3\nc,a,3,4\nc,d,4,5\n",
    "an id that is an end": "id,friend,since\n1,2,2001\n2,3,2002\n3,1,2001\n4,3,2009\n",
    "a header without the weights": "source target\n1 2 0.5\n2 3 0.5\n3 1 2\n4 3 7\n",
    "empty cells": "note\tfrom\tto\nx\t1\t2\n\t2\t3\n\t3\t1\ny\t3\t4\n",
    "lined up with tabs": "1\t\t2\n2\t3\n3\t\t1\n3\t4\n",
    "notes of two lines": 'from,to,note\na,b,"one\n#two"\nb,c,5" disk\nc,a,\nc,d,\n',
    "joined files": "from,to\na,b\nb,c\nfrom,to\nc,a\nc,d\n",
    "words as attributes": "a b friend\nb c foe\nc a friend\nc d foe\n",
    "semicolons in a note": "a,b,x;y\nb,c,x;z\nc,a,v;w\nc,d,v;y\n",
    "bars between": "Al A|Bo B\nBo B|Cy C\nCy C|Al A\nCy C|Di D\n",
    "bars within": "gi|1 gi|2\ngi|2 gi|3\ngi|3 gi|1\ngi|3 gi|4\n",
    "braces within": "a{1},b{2}\nb{2},{c3}\n{c3},a{1}\n{c3},{d4}\n",
    "hashes within": 'A #1,B #2\nB #2,"C # 3"\n"C # 3",A #1\n"C # 3","D # 4"\n',
    "only hashtags": "#a #b\n#b #c\n#c #a\n#c #d\n",
    "primes": "a a'\na' b'\nb' a\nb' b''\n",
    "neighbours after colons": "1: 2, 3\n2: 1, 3\n3: 1, 2, 4\n4: 3\n",
    "matrix": "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
    "matrix of weights": "0;0,5;2;0\n0,5;0;3;0\n2;3;0;4\n0;0;4;0\n",
    "matrix with blanks": "A paw\n,a,b,c,d\na,,1,1,\nb,1,,1,\nc,1,1,,1\nd,,,1,\n",
    "matrix in another order": "who,d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n",
    "matrix, lower triangle": "0\n1 0\n1 1 0\n0 0 1 0\n",
    "matrix from pandas": ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n",
    "matrix without an index": "0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
    "matrix from R": '"V1" "V2" "V3" "V4"\n"1" 0 1 1 0\n"2" 1 0 1 0\n"3" 1 1 0 1\n"4" 0 0 1 0\n',
    "matrix, numbered": "0 1 2 3 4\n1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n",
    "matrix with a header": "a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
    "matrix with row names": "a,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n",
    "matrix below its size": "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
    "arrows": "1 -> 2\n2 -> 3\n3 -> 1\n3 -> 4\n",
    "matrix with a margin": ",,,,,\n,,a,b,c,d\n,a,0,1,1,0\n,b,1,0,1,0\n,c,1,1,0,1\n,d,0,0,1,0\n",
}
RING = "1-2 2-3 3-4 4-5 5-1 1-3"
ANIMALS = "ant-bee bee-cat cat-dog dog-elk elk-ant ant-cat"
HASHTAGS = "ant-#cats #cats-#dogs #dogs-bee bee-ant"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "edges.txt").write_bytes(text.encode(encoding))
        return tmp_path / "edges.txt"

    return save


def assert_edges(graph, written):
    assert nx.utils.graphs_equal(graph, nx.Graph(edge.split("-") for edge in written.split()))


@pytest.mark.parametrize("name", EDGE_LISTS)
def test_tables_as_people_save_them(saved, name):
    for encoding in ["utf-8", "utf-8-sig", "utf-16", "cp1252"]:
        assert load(saved(EDGE_LISTS[name], encoding)).edges.tolist() == PAW


@pytest.mark.parametrize(
    ("names", "edges"),
    [
        ("matrix.csv ring.adjlist ring.json ring.txt.gz id_first.csv r_table.txt", RING),
        ("tij_header.csv tij_comment_header.txt pandas_index.tsv", RING),
        ("matrix_labelled.csv r_csv_own_header.csv cytoscape.sif ring.net ring.gexf", ANIMALS),
        ("r_sci.csv", "99999-100000 100000-100001 100001-99999"),
        ("empty_first_column.csv edges.xlsx", "ant-bee bee-cat"),
        ("hashtags.csv hashtags_quoted.csv", HASHTAGS),
        ("igraph_nan.gml", "0-1"),
        ("gt_vector.graphml", "n0-n1"),
    ],
)
def test_clear_files(names, edges):
    for name in names.split():
        assert_edges(read_graph(FILES / name), edges)


def test_tuples_as_nodes():
    grid = nx.relabel_nodes(nx.grid_2d_graph(2, 3), str)
    assert nx.utils.graphs_equal(read_graph(FILES / "nx_grid.txt"), grid)


def test_konect_numbers_two_kinds_of_node_apart():
    graph = nx.relabel_nodes(read_graph(FILES / "out.konect_bip"), lambda n: n[0] + n[-1])
    assert_edges(graph, "l1-r1 l1-r2 l2-r2 l2-r3")


@pytest.mark.parametrize(
    ("name", "edges", "doubt"),
    [
        ("neighbours.txt", RING, "--format adjlist or --format edgelist"),
        ("tij.dat", "1-2 2-3 2-4 3-4 3-1", "--columns 2,3 or --columns 1,2"),
        ("count_first.txt", RING, "numbers of nodes and edges.*--format edgelist"),
        ("leading_zero.csv", "01-1 1-2 2-01", "01 and 1 count as two nodes"),
        ("gbk.csv", "张三-李四 李四-王五 王五-张三", "gb18030.*save it as UTF-8"),
    ],
)
def test_doubtful_files(name, edges, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert_edges(read_graph(FILES / name), edges)


@pytest.mark.parametrize(
    ("text", "edges", "doubt"),
    [
        ("Ana,Bo\nbo,Ana\n", "Ana-Bo bo-Ana", "Bo and bo count as two nodes"),
        ("0.5 1\n0.25 1\n", "0.5-1 0.25-1", "if it is a weight, name the ends with --columns"),
        ("1,2\n2,NA\n", "1-2 2-NA", "NA counts as a node"),
        ("giver,taker\na,b\nb,c\n", "giver-taker a-b b-c", "--columns giver,taker for a header"),
        ("giver,taker\nAl,Bo\nBo,Cy\n", "Al-Bo Bo-Cy", "giver,taker, for a header"),
        ("i j\nj k\nk i\nk l\n", "i-j j-k k-i k-l", "--columns 1,2 for an edge"),
        ("from,to\na,b\n#c,a\n", "a-b", "#c,a was skipped as a comment"),
        ("3 2\n1 2\n1 3\n", "3-2 1-2 1-3", "an edge, but it may be two counts"),
        ("3 3 2\n1 2\n1 3\n", "1-2 1-3", "numbers of nodes and edges"),
        ("0 1 1\n0 2 1\n0 3 2\n0 4 3\n", "0-1 0-2 0-3 0-4", "--columns 1,2 or --columns 2,3"),
        ("a,pp,b\nb,pp,c\nb,pd,a\n", "a-b b-c", "--columns 1,3"),
        ("2020-03-01 a b\n2020-01-01 b c\n", "a-b b-c", "took columns 2,3"),
        ("20 1 2 x y\n20 2 3 y x\n40 3 1 x x\n", "1-2 2-3 3-1", "took columns 2,3"),
        ("0 2 3\n2 0 0\n3 0 0\n", "1-2 1-3", "took it for a matrix.*--format edgelist"),
        ("source,b,c\na,1,1\nb,0,1\n", "a-b a-c b-c", "for the same nodes.*--format two-mode"),
    ],
)
def test_doubts_name_what_settles_them(saved, text, edges, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert_edges(read_graph(saved(text)), edges)


@pytest.mark.parametrize(
    ("name", "options", "edges"),
    [
        ("tij.dat", {"columns": (2, 3)}, "1-2 2-3 2-4 3-4 3-1"),
        ("tij.dat", {"columns": "1, 2"}, "20-1 20-2 40-2 40-3 60-3"),
        ("tij_header.csv", {"columns": "J,I"}, RING),
        ("neighbours.txt", {"format": "adjlist"}, RING),
        ("neighbours.txt", {"format": "EdgeList", "columns": "1,2"}, "1-2 3-2 4-3 5-4"),
        ("count_first.txt", {"format": "edgelist"}, RING + " 5-6"),
    ],
)
def test_an_option_settles_the_doubt(name, options, edges):
    assert_edges(read_graph(FILES / name, **options), edges)


def test_columns_name_a_header_of_ones_own(saved):
    assert_edges(read_graph(saved("giver,taker\na,b\n"), columns=("giver", "taker")), "a-b")


def test_names_stay_as_written(saved):
    assert_edges(read_graph(saved("x²,x2\nx2，é\ne\u0301,x²\n")), "x²-x2 x2-é é-x²")


def test_a_long_list_of_contacts(saved):
    contacts = nx.relabel_nodes(nx.gnm_random_graph(75, 1100, seed=1), lambda n: str(1100 + 4 * n))
    edges = enumerate([*contacts.edges] * 3)
    path = saved("".join(f"{140 + 20 * (n // 3)}\t{a}\t{b}\tMED\tNUR\n" for n, (a, b) in edges))
    with pytest.warns(UserWarning, match="took columns 2,3"):
        assert nx.utils.graphs_equal(read_graph(path), contacts)


def test_numbered_rows_without_a_header(saved):
    club = nx.relabel_nodes(nx.Graph(nx.karate_club_graph().edges()), str)
    path = saved("".join(f"{n}|{a}|{b}\n" for n, (a, b) in enumerate(club.edges)))
    with pytest.warns(UserWarning, match="took columns 2,3"):
        assert nx.utils.graphs_equal(read_graph(path), club)


def test_an_edge_is_no_header_if_its_name_recurs_far_down(saved):
    rows = ["BRCA1,BRCA2", *(f"g{n},g{n + 1}" for n in range(2100)), "g0,BRCA2"]
    assert {*read_graph(saved("\n".join(rows)))["BRCA2"]} == {"BRCA1", "g0"}


def test_a_long_list_of_neighbours(saved):
    graph = nx.relabel_nodes(nx.barabasi_albert_graph(2500, 2, seed=1), str)
    with pytest.warns(UserWarning, match="for a node and its neighbours"):
        assert load(saved("\n".join(nx.generate_adjlist(graph)))).edges.shape == (4996, 2)


def test_two_mode_matrices(saved):
    assert_edges(read_graph(saved(",x,y,z\na,1,0,1\nb,0,1,1\n")), "a-x a-z b-y b-z")
    with pytest.warns(UserWarning, match="for different nodes.*--format two-mode"):
        assert list(read_graph(saved("1 0 1\n0 1 1\n"))["row 1"]) == ["column 1", "column 3"]
    assert len(read_graph(saved("0 1 1\n1 0 0\n1 0 0\n"), format="two-mode")) == 6


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "has no edges"),
        ("source,target\n", {}, "has no edges"),
        ('a,b\n"b\nc",a\n', {}, "line 2: a quote is not closed"),
        ('a,b,x\nb,c,"y\nc,a,z\n', {}, "line 2: a quote is not closed"),
        ("1 2\n3\n2 3\n", {}, "line 2: 3: an edge needs two nodes"),
        ("a b\nb c d\n", {}, "line 2.*more than two names"),
        ("a,b\n,c\nb,c\n", {}, "line 2.*an edge needs two nodes"),
        ("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0\n", {}, "line 2: 3 numbers, not 4"),
        (",a,b,c,d\na,0,1,1,0\nb,1,0,?,0\nc,1,1,0,1\nd,0,0,1,0\n", {}, r"line 3.*\? is not a"),
        (
            ",a,b,c,d,z\na,0,1,1,0,ok\nb,1,0,1,0,ok\nc,1,1,0,1,ok\n",
            {},
            "line 2.*ok is not a number",
        ),
        ("1 0 1\n0 1 1\n", {"format": "matrix"}, "2 rows and 3 columns.*--format two-mode"),
        ("a pp\n", {"format": "sif"}, "line 1.*SIF needs"),
        ("1 2\n", {"format": "dot"}, "format = dot: must be one of edgelist"),
        ("1 2\n", {"columns": "1"}, "must be two headers or numbers"),
        ("1 2\n", {"columns": (0, 1)}, "columns = 0: must be a whole number from 1 to 2"),
        ("1 2\n", {"columns": (2, 2)}, "two different columns"),
        ("from,to\n1,2\n", {"columns": "from,too"}, "no column too: its header has from, to"),
        ("1 2\n", {"columns": "1,2", "format": "matrix"}, "columns are for an edge list"),
    ],
)
def test_bad_tables(saved, text, options, message):
    with pytest.raises(InputError, match=message):
        read_graph(saved(text), **options)
