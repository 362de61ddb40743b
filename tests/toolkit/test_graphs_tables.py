"""Edge lists, adjacency lists and matrices, as programs and people write them."""

import re

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from opinion2d import InputError, read_graph
from opinion2d.settings.text import decoded
from opinion2d.toolkit.graphs.loading import load

pytestmark = pytest.mark.filterwarnings("error")

PAW = [[0, 1], [0, 2], [1, 2], [2, 3]]
EDGE_LISTS = {
    "spaces": "1 2\n2  3\n 3 1\n3 4",
    "tabs and CRLF": "1\t2\r\n2\t3\r\n3\t1\r\n3\t4\r\n",
    "spaces and tabs": "1 2\n2\t3\n3 1\n3\t 4\n",
    "header": "from,to\n1,2\n2,3\n3,1\n3,4\n",
    "unknown header": "wer;wen\n1;2\n2;3\n3;1\n3;4\n;\n",
    "title": "My small network\n\nsource,target\na,b\nb,c\nc,a\nc,d\n",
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
    "pandas twice": ",Unnamed: 0,x,y\n0,0,a,b\n1,1,b,c\n2,2,c,a\n3,3,c,d\n",
    "dates first": "date,giver,taker\n2020-01-05,a,b\n2020-01-02,b,c\n2020-01-03,c,a\n,c,d\n",
    "dates from and to": "x,y,date_from,date_to\na,b,1,2\nb,c,2,3\nc,a,3,4\nc,d,4,5\n",
    "a header without the weights": "source target\n1 2 0.5\n2 3 0.5\n3 1 2\n4 3 7\n",
    "empty cells": "note\tfrom\tto\nx\t1\t2\n\t2\t3\n\t3\t1\ny\t3\t4\n",
    "notes of two lines": 'from,to,note\na,b,"one\ntwo"\nb,c,5" disk\nc,a,\nc,d,\n',
    "joined files": "from,to\na,b\nb,c\nfrom,to\nc,a\nc,d\n",
    "words as attributes": "a b friend\nb c foe\nc a friend\nc d foe\n",
    "semicolons in a note": "a,b,x;y\nb,c,x;z\nc,a,v;w\nc,d,v;y\n",
    "bars between": "Al A|Bo B\nBo B|Cy C\nCy C|Al A\nCy C|Di D\n",
    "bars within": "gi|1 gi|2\ngi|2 gi|3\ngi|3 gi|1\ngi|3 gi|4\n",
    "braces within": "a{1},b{2}\nb{2},{c3}\n{c3},a{1}\n{c3},{d4}\n",
    "hashes within": 'A #1,B #2\nB #2,"C # 3"\n"C # 3",A #1\n"C # 3","D # 4"\n',
    "only hashtags": "#a #b\n#b #c\n#c #a\n#c #d\n",
    "primes": "a a'\na' b'\nb' a\nb' b''\n",
    "matrix": "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
    "matrix with blanks": "A paw\n,a,b,c,d\na,,1,1,\nb,1,,1,\nc,1,1,,1\nd,,,1,\n",
    "matrix in another order": "who,d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n",
    "matrix from pandas": ",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n",
    "matrix with a header": "a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
    "matrix with row names": "a,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n",
    "matrix with a title in its corner": "id,1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0",
    "R": '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 1\n"4" 3 4\n',
    "R, with titles of its own": '"","x","y"\n"1","a","b"\n"2","b","c"\n"3","c","a"\n"4","c","d"',
    "a header in a comment": "# t i j\n20 1 2\n20 2 3\n40 3 1\n40 3 4\n",
    "some hashtags": "source,target\n#a,#b\n#b,cc\n# a remark\ncc,#a\ncc,dd\n",
    "a contact at time 0": "source,target,time\na,b,0\nb,c,5\nc,a,0\nc,d,0\n",
    "a weight of 0": "source,target,Weight\na,b,1\nb,c,5\na,d,0\nc,a,1\nc,d,1\n",
    "spaces around commas": '"a" , "b"\nb , c \n c,a\nc,d',
    "names like headers": "i j\nj k\nk i\nk l\n",
}


# Tables of the same graph that are refused, and the option that the refusal names, if any.
REFUSED = {
    "1: 2, 3\n2: 1, 3\n3: 1, 2\n": "",
    "My small network\na,b\nb,c\nc,a\nc,d\n": "",
    "0,1\na,b\nb,c\nc,a\nc,d\n": "",
    "id,friend,since\n1,2,2001\n2,3,2002\n3,1,2001\n4,3,2009\n": "--columns 1,2",
    "1\t\t2\n2\t3\n3\t\t1\n3\t4\n": "",
    "1: 2, 3\n2: 1, 3\n3: 1, 2, 4\n4: 3\n": "",
    "0;0,5;2;0\n0,5;0;3;0\n2;3;0;4\n0;0;4;0\n": "--format matrix",
    "0\n1 0\n1 1 0\n0 0 1 0\n": "",
    "0,1,2,3\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n": "",
    '"V1" "V2" "V3" "V4"\n"1" 0 1 1 0\n"2" 1 0 1 0\n"3" 1 1 0 1\n"4" 0 0 1 0\n': "",
    "0 1 2 3 4\n1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n": "",
    "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n": "",
    "1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n": "",
    "1 -> 2\n2 -> 3\n3 -> 1\n3 -> 4\n": "--columns 1,3",
    ",,,,,\n,,a,b,c,d\n,a,0,1,1,0\n,b,1,0,1,0\n,c,1,1,0,1\n,d,0,0,1,0\n": "",
    ",a,b\n,b,c\n,c,a\n,c,d\n": "--columns 2,3",
}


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


@pytest.mark.parametrize("text", REFUSED)
def test_odd_tables_are_refused(saved, text):
    with pytest.raises(InputError, match=REFUSED[text] or None):
        load(saved(text))
    if REFUSED[text]:
        assert load(saved(text), **dict([REFUSED[text][2:].split()])).edges.tolist() == PAW
    else:
        with pytest.raises(InputError):
            load(saved(text), "adjlist" if ":" in text else "matrix")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("from,to\n99999,1e+05\n100000,100001\n", "99999-100000 100000-100001"),
        ("01,02\n02,10\n", "01-02 02-10"),
        ("x²,y\ny,é\ne\u0301,x²\n", "x²-y y-é é-x²"),
        ("张三,李四\n李四,王五\n", "张三-李四 李四-王五"),
    ],
)
def test_names(saved, text, edges):
    assert_edges(read_graph(saved(text)), edges)


def test_konect_numbers_two_kinds_of_node_apart(saved):
    graph = read_graph(saved("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n"))
    assert_edges(nx.relabel_nodes(graph, lambda n: n[0] + n[-1]), "l1-r1 l1-r2 l2-r2")


# A text, and the edges that each option in its refusal gives.
TWO_MEANINGS = {
    "1 3\n0 2\n1 3\n0 2\n": {"--format edgelist": "1-3 0-2"},
    "ann likes x\nbo likes x\nbo likes y\n": {"--columns 1,3": "ann-x bo-x bo-y"},
    "inf,2\n2,3\n3,1\n": {"--columns 1,2": "inf-2 2-3 3-1"},
    "1,2\n2,３\n3,1\n": {"--format edgelist": "1-2 2-３ 3-1"},
    "1 2 3\n2 3\n3 4 1\n": {"--format adjlist": "1-2 1-3 2-3 3-4"},
    "a b c\nb c a\nc a b\n": {"--format adjlist": "a-b b-c c-a", "--columns 1,2": "a-b b-c c-a"},
    "node,friend1,friend2\na,b,c\nb,d,\nc,d,\nd,e,\n": {"--format adjlist": "a-b a-c b-d c-d d-e"},
    "node,neighbours\n1,2,3,4\n2,3\n": {"--format adjlist": "1-2 1-3 1-4 2-3"},
    "20 1 2\n20 2 3\n40 3 1\n": {"--columns 2,3": "1-2 2-3 3-1", "--columns 1,2": "20-1 20-2 40-3"},
    "20 1 2 x y\n20 2 3 y x\n40 3 1 x x\n": {"--columns 2,3": "1-2 2-3 3-1"},
    "7 ann x\n8 bo y\n9 bo x\n": {"--columns 2,3": "ann-x bo-y bo-x"},
    "2020-03-01 a b\n2020-01-01 b c\n": {"--columns 2,3": "a-b b-c"},
    "a,pp,b\nb,pp,c\nb,pd,a\n": {"--columns 1,3": "a-b b-c"},
    "who,whom,from,to\na,b,2001,2003\nb,c,2002,2003\n": {"--columns 1,2": "a-b b-c"},
    "0.5 1\n0.25 1\n": {"--columns 1,2": "0.5-1 0.25-1"},
    "giver,taker\na,b\nb,c\n": {"--columns 1,2": "giver-taker a-b b-c"},
    "v1,v2\nv3,v4\n": {"--columns 1,2": "v1-v2 v3-v4"},
    "1 2 5\n2 3 6\n3 1 7\n": {"--columns 1,2": "1-2 2-3 3-1"},
    "source target\n1 2 5\n2 3 6\n3 4 5\n": {"--columns 1,2": "1-2 2-3 3-4"},
    ",x,y,z\na,1,0,1\nb,0,1,1\n": {"--format two-mode": "a-x a-z b-y b-z"},
    "who,x,y\na,3,2\nb,2,5\n": {"--format two-mode": "a-x a-y b-x b-y"},
    "3 2\n1 2\n1 3\n": {"--format edgelist": "3-2 1-2 1-3"},
    "Ana,Bo\nbo,Ana\n": {"--format edgelist": "Ana-Bo bo-Ana"},
    "01,1\n1,2\n": {"--format edgelist": "01-1 1-2"},
    "1,2\n2,NA\n": {"--format edgelist": "1-2 2-NA"},
    "from,to\na,b;c\nb,c\n": {"--format edgelist": "a-b;c b-c"},
    "a b 0.5\nb c 0\nc a 1\n": {"--columns 1,2,3": "a-b c-a", "--columns 1,2": "a-b b-c c-a"},
    "from,to,tie\na,b,TRUE\na,c,FALSE\nb,c,TRUE\n": {"--columns 1,2,3": "a-b b-c"},
    "source,target,sign\na,b,1\nb,c,-1\n": {"--columns 1,2": "a-b b-c"},
    "% sym signed\n1 2 1\n2 3 -1\n": {"--columns 1,2": "1-2 2-3"},
    "0 2 3\n2 0 0\n3 0 0\n": {"--format matrix": "1-2 1-3"},
    ",x,y\na,1,1\nb,0,1\n": {"--format two-mode": "a-x a-y b-y"},
}


@pytest.mark.parametrize("text", TWO_MEANINGS)
def test_a_refusal_names_the_option_that_settles_it(saved, text):
    with pytest.raises(InputError) as refusal:
        read_graph(saved(text))
    assert "\n" not in str(refusal.value)
    for option, edges in TWO_MEANINGS[text].items():
        assert re.search(f"{option}(?!,\\d)", str(refusal.value))
        assert_edges(read_graph(saved(text), **dict([option[2:].split()])), edges)


@pytest.mark.parametrize(
    "text",
    [
        "4 3\n0 1\n1 2\n2 3\n",
        "4 3\n1 2 0.5\n2 3 0.5\n3 4 0.5\n",
        "4 4 3\n1 2\n2 3\n3 4\n",
        "4 3\n0 1\n1 0\n1 2\n2 1\n2 3\n3 2\n",
        "My friends\na b\nb c\nc d\n",
    ],
)
def test_a_first_line_that_may_be_no_edge(saved, text):
    with pytest.raises(InputError, match=r"row 1.*[Pp]ut # before"):
        read_graph(saved(text))
    assert nx.is_isomorphic(read_graph(saved(f"#{text}")), nx.path_graph(4))


CLUB = nx.relabel_nodes(nx.karate_club_graph(), str)


@pytest.mark.parametrize("row", ["{n}|{a}|{b}", "{t}\t{a}\t{b}\tMED\tNUR", "{w} {a} {b}"])
def test_numbers_before_the_ends(saved, row):
    edges = enumerate(CLUB.edges(data="weight"))
    path = saved("\n".join(row.format(n=n, t=n // 3, a=a, b=b, w=w) for n, (a, b, w) in edges))
    with pytest.raises(InputError, match="--columns 2,3"):
        read_graph(path)
    assert nx.utils.edges_equal(read_graph(path, columns="2,3").edges, CLUB.edges)


def test_whole_weights_are_no_nodes(saved):
    path = saved("\n".join(nx.generate_edgelist(CLUB, data=["weight"])))
    assert nx.utils.edges_equal(read_graph(path).edges, CLUB.edges)


def test_an_edge_is_no_header_if_its_name_recurs_far_down(saved):
    rows = ["BRCA1,BRCA2", *(f"g{n},g{n + 1}" for n in range(2100)), "g0,BRCA2"]
    assert {*read_graph(saved("\n".join(rows)))["BRCA2"]} == {"BRCA1", "g0"}


@pytest.mark.parametrize("graph", [CLUB, nx.star_graph(5), nx.random_regular_graph(4, 30, seed=1)])
@pytest.mark.parametrize("is_mutual", [False, True])
def test_lists_of_neighbours_need_their_format(saved, graph, is_mutual):
    path = saved("\n".join(nx.generate_adjlist(graph.to_directed() if is_mutual else graph)))
    with pytest.raises(InputError, match="--format adjlist"):
        read_graph(path)
    assert nx.utils.edges_equal(
        read_graph(path, "adjlist").edges, nx.relabel_nodes(graph, str).edges
    )


def test_an_unusual_header_is_given_to_columns(saved):
    assert_edges(read_graph(saved("giver,taker\na,b\nb,c\n"), columns="giver,taker"), "a-b b-c")


def test_two_mode_matrices(saved):
    two_mode = read_graph(saved("1 0 1\n0 1 1\n"), "two-mode")
    assert list(two_mode["row 1"]) == ["column 1", "column 3"]
    assert len(read_graph(saved("0 1 1\n1 0 0\n1 0 0\n"), format="two-mode")) == 6


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "has no edges"),
        ("source,target\n", {}, "has no edges"),
        ('a,b\n"b\nc",a\n', {}, "check its quotes"),
        ('a,b,x\nb,c,"y\nc,a,z\n', {}, "check its quotes"),
        ("1 2\n\n3\n2 3\n", {}, r"row 3 \(3\): an edge needs two nodes"),
        (",2\n2,3\n3,1\n", {}, "row 1.*an edge needs two nodes"),
        ("a b\nb c d\n", {}, "row 2.*more cells than other rows"),
        ("a,b\n,c\nb,c\n", {}, "row 2.*an edge needs two nodes"),
        ("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0\n", {"format": "matrix"}, "row 2.*needs 4 numbers"),
        ("1\n1 1\n0 0 1\n", {"format": "matrix"}, "row 1.*needs 3 numbers"),
        (",a,b,c,d\na,0,1,1,0\nb,1,0,?,0\nc,1,1,0,1\nd,0,0,1,0\n", {}, "row 3.*needs 4 numbers"),
        ("1 0 1\n0 1 1\n", {"format": "matrix"}, "2 rows and 3 columns.*--format two-mode"),
        ("a pp\n", {"format": "sif"}, "a pp: SIF needs"),
        ("1 2\n", {"format": "dot"}, "format = dot: must be one of edgelist"),
        ("1 2\n", {"columns": "1"}, "must be two headers or numbers"),
        ("1 2\n", {"columns": (0, 1)}, "no column 0: give numbers from 1 to 2"),
        ("1 2\n", {"columns": (2, 2)}, "be different columns"),
        ("from,to\n1,2\n", {"columns": "from,too"}, "no column too: its header has from, to"),
        ("1 2\n", {"columns": "1,2", "format": "matrix"}, "columns are for an edge list"),
    ],
)
def test_bad_tables(saved, text, options, message):
    with pytest.raises(InputError, match=message):
        read_graph(saved(text), **options)


@given(st.text("a1, \né−²张€😀ÃñЖ", max_size=12))
def test_utf_8_is_never_taken_for_another_encoding(text):
    assert decoded("a.csv", text.encode()) == decoded("a.csv", text.encode("utf-16")) == text
