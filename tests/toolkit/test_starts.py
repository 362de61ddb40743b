"""Opinions land on the nodes that the user means, or the start is refused."""

import json
import unicodedata
from collections import defaultdict
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from opinion2d import InputError, read_graph, snapshots, trajectories
from opinion2d.toolkit.simulation import parse

pytestmark = pytest.mark.filterwarnings("error")

FILES = Path(__file__).with_name("saved_files")
STAR = {"willow": 1, "ash": -1, "birch": -1, "cedar": -1, "elm": -1}
PARTIES = {"start_column": "Party", "recode": {"red": 1, "blue": -1}}


@pytest.fixture(autouse=True)
def _among_the_files(monkeypatch):
    monkeypatch.chdir(FILES)


def placed(graph="star.csv", **arguments):
    """The opinion that each node is given. Those that start at random are left out."""
    simulation = parse({"graph": graph, "model": "voter"} | arguments, is_series=True)
    start, model = simulation.samples[0].start, simulation.model
    whole = read_graph(graph)
    kept = max(nx.connected_components(whole), key=len)
    names = [node for node in whole if node in kept or not arguments.get("largest_component")]
    opinions = model.opinions_in(start.states).tolist()
    return {names[node]: opinion for node, opinion in zip(start.nodes, opinions, strict=True)}


def saved(folder, text, name="start.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


@pytest.mark.parametrize(
    ("graph", "start", "more"),
    [
        ("star.csv", "star_pandas.csv", {}),
        ("star.csv", "star_r.csv", {}),
        ("star.csv", "star_swapped.csv", {}),
        ("star.csv", "star_01.csv", {"recode": {0: -1}}),
        ("star.csv", "star_nodes.csv", PARTIES),
        ("star.csv", "star_nodes.csv", {"start_column": 3, "recode": "RED=1, blue=-1"}),
        ("star.csv", "star_factions.csv", {"recode": {2: -1}}),
        ("star.csv", pd.read_csv(FILES / "star_pandas.csv", index_col=0), {}),
        ("star.csv", pd.read_csv(FILES / "star_pandas.csv"), {}),
        ("star.csv", pd.read_csv(FILES / "star_nodes.csv"), PARTIES),
        ("star.csv", pd.DataFrame(STAR.items(), columns=["node", "opinion"]), {}),
        ("star.csv", pd.DataFrame(STAR.items()), {}),
        ("star.csv", list(STAR.items()), {}),
        ("star.csv", STAR.items(), {}),
        ("star.csv", np.array(list(STAR.items())), {}),
        ("star.csv", [{"id": node, "side": k} for node, k in STAR.items()], {}),
        ("star.csv", {"side": STAR}, {}),
        ("star.csv", {"node": np.array(list(STAR)), "side": np.array(list(STAR.values()))}, {}),
        ("star.csv", pd.Series(STAR | {"oak": None}, dtype="Int64"), {}),
        ("star.csv", {"name": list(STAR), "side": list(STAR.values())}, {}),
    ],
)
def test_the_hub_of_a_star_gets_its_opinion(graph, start, more):
    assert placed(graph, start=start, **more) == STAR


def test_a_run_begins_as_it_was_read():
    options = {"graph": "star.csv", "model": "voter", "runs": 2, "engine": "reference"}
    table = trajectories(0, start="star_nodes.csv", **PARTIES, **options)
    assert table["rho"].tolist() == [1, 1]
    assert table.attrs["graph_summary"][-3:] == [
        "start               -1: 4 nodes, 1: 1 node, at random: 0 nodes",
        "  from columns      Id, Party",
        "  unused rows       0",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "My survey\n\nnode;opinion\nwillow;+1\nash;-1,0\nbirch;-1\ncedar;-1\nelm;−1\n;\n",
        '"x"\n"willow" 1\n"ash" -1\n"birch" -1\n"cedar" -1\n"elm" -1\n',
        "#node,opinion\nwillow,1\n# a remark\nash,-1\nbirch,-1\ncedar,-1\nelm,-1\n",
        "#made by hand\nwillow 1\nash -1\nbirch -1\ncedar -1\nelm -1\n",
        "name\tage\topinion\tnote\nwillow\t\t1\t-1\nash\t3\t-1\nbirch\t4\t-1\ncedar\t5\t-1\nelm\t\t-1",
        ",,\n,Baum,Meinung\n,willow,1\n,ash,-1\n,birch,-1\n,cedar,-1\n,elm,-1\n",
        ",willow,1\n,ash,-1\n,birch,-1\n,cedar,-1\n,elm,-1\n",
        "Meinung,Baum\n1,willow\n-1,ash\n-1,birch\n-1,cedar\n-1,elm\n",
        "Id,Label,side\n7,willow,1\n8,ash,-1\n9,birch,-1\n10,cedar,-1\n11,elm,-1\n",
        "wave,1\nname,age,opinion\nwillow,3,1\nash,3,-1\nbirch,3,-1\ncedar,3,-1\nelm,3,-1\n",
        "state,party\nwillow,1\nash,-1\nbirch,-1\ncedar,-1\nelm,-1\n",
        "0,1\nwillow,1\nash,-1\nbirch,-1\ncedar,-1\nelm,-1\n",
        "node,opinion\nwillow,1\nash,-1\nnode,opinion\nbirch,-1\ncedar,-1\nelm,-1\n",
    ],
)
def test_tables_as_people_save_them(tmp_path, text):
    assert placed(start=saved(tmp_path, text)) == STAR


def test_names_may_start_with_a_hash_and_be_composed_in_two_ways(tmp_path):
    assert placed("tags.csv", start="tags_start.csv")["#cats"] == 1
    name = unicodedata.normalize("NFD", "Dalí")
    assert placed([(name, "Bo")], start=saved(tmp_path, "Dalí,1\nBo,-1"))[name] == 1


def test_names_may_be_tuples_or_look_like_comments(tmp_path):
    assert placed([("%a", "b")], start=saved(tmp_path, "%a,1\n%c,1\nb,-1")) == {"%a": 1, "b": -1}
    opinions = {(0, 1): 1, (1, 1): -1}
    assert placed(nx.grid_2d_graph(2, 2), start=pd.Series(opinions)) == opinions


@pytest.mark.parametrize(
    ("graph", "start"),
    [
        ("star_matrix.csv", "star_column.txt"),
        ("star.net", "star_column.txt"),
        ("star.csv", "star_column.txt"),
        (nx.star_graph(STAR), [1, -1, -1, -1, -1]),
    ],
)
def test_opinions_without_names_are_refused_where_two_orders_are_possible(graph, start):
    with pytest.raises(InputError, match=r"order \(willow.*run \(ash, elm, birch.*dict\(zip"):
        placed(graph, start=start)
    assert placed(read_graph(graph), start=start) == STAR | {"willow": -1, "ash": 1}


def test_a_hub_that_is_listed_first():
    graph, opinions = nx.star_graph(["hub", *"abcdefgh"]), [1] + [-1] * 8
    with pytest.raises(InputError, match="names no nodes"):
        placed(graph, start=opinions)
    assert placed(graph, start=dict(zip(graph, opinions, strict=True)))["hub"] == 1
    assert {*placed(graph, start=[1] * 9).values()} == {1}


@pytest.mark.parametrize(
    "text",
    [
        "1\n-1\n-1",
        "0\n1\n-1\n-1",
        ",0\n0,1\n1,-1\n2,-1",
        "# by node\n1 -1 -1",
    ],
)
def test_numbered_nodes_have_only_one_order(tmp_path, text):
    assert placed([(2, 1), (1, 0)], start=saved(tmp_path, text)) == {0: 1, 1: -1, 2: -1}


def write_path(folder, attribute):
    """A path whose nodes have the ids 0, 1, 2, 3, and as an attribute 0, 2, 1, 3."""
    nodes = [f'node [ id {n} {attribute} "{name}" ]' for n, name in enumerate("0213")]
    edges = [f"edge [ source {n} target {n + 1} ]" for n in range(3)]
    return saved(folder, "\n".join(["graph [", *nodes, *edges, "]"]), "path.gml")


@pytest.mark.parametrize(
    ("attribute", "header", "rho"),
    [
        ("name", "name", 1 / 3),
        ("name", "Id", 1),
        ("name", "node", "header id or name"),
        ("label", "label", 1 / 3),
        ("label", "node", 1 / 3),
        ("label", "file id", 1),
        ("label", "id", "header label or file id"),
    ],
)
def test_the_header_says_whether_nodes_go_by_name_or_by_id(tmp_path, attribute, header, rho):
    start = saved(tmp_path, f"{header},opinion\n0,1\n2,1\n1,-1\n3,-1\n")
    options = {"graph": write_path(tmp_path, attribute), "start": start, "model": "voter"}
    if isinstance(rho, str):
        with pytest.raises(InputError, match=rho):
            placed(**options)
    else:
        assert trajectories(0, runs=1, engine="reference", **options)["rho"][0] == rho


def test_nodes_may_go_by_a_name_that_the_graph_gives_them(tmp_path):
    assert placed("named.graphml", start={"willow": 1}) == {"n0": 1}
    by_name = placed(write_path(tmp_path, "name"), start_column="name", recode="0=1,2=1,1=-1,3=-1")
    assert by_name == {"0": 1, "1": 1, "2": -1, "3": -1}
    gephi = saved(tmp_path, "Id,Label,Party\n0,0,red\n1,2,red\n2,1,blue\n3,3,blue\n")
    found = placed(write_path(tmp_path, "label"), start=gephi, **PARTIES)
    assert found == {"0": 1, "2": 1, "1": -1, "3": -1}


@pytest.mark.parametrize(
    ("arguments", "expected", "unused"),
    [
        ({"start": "star_roster.csv"}, STAR, 1),
        ({"start": STAR | {"elm": None}}, dict(list(STAR.items())[:4]), 1),
        (
            {"graph": "star_and_loner.net", "start": STAR | {"yew": 1}, "largest_component": 1},
            STAR,
            1,
        ),
        (
            {"graph": [(0, 1), (2, 3), (3, 4)], "start": [1, 1, 1, -1, 1], "largest_component": 1},
            {2: 1, 3: -1, 4: 1},
            2,
        ),
    ],
)
def test_the_summary_counts_what_was_left_out(arguments, expected, unused):
    assert placed(**arguments) == expected
    summary = parse({"graph": "star.csv"} | arguments, is_series=True).summary
    assert summary[-1] == f"  unused rows       {unused}"


@pytest.mark.parametrize(
    ("arguments", "cause", "remedy", "expected"),
    [
        (
            {"start": "star_factions.csv", "model": "m-model"},
            "1, 2 may be opposite sides.*--recode 1=-1,2=1",
            {"recode": "1=-1,2=1"},
            dict.fromkeys(STAR, 1) | {"willow": -1},
        ),
        (
            {"start": "star_factions.csv", "model": "m-model", "recode": {3: -1}},
            "--recode 1=1,2=2",
            {"recode": "1=1,2=2"},
            dict.fromkeys(STAR, 2) | {"willow": 1},
        ),
        (
            {"start": "star_nodes.csv", **PARTIES, "recode": "red=1,blu=-1"},
            "blue is no opinion.*blu occurs nowhere.*blue=-1",
            {"recode": "red=1,blue=-1"},
            STAR,
        ),
        (
            {"zealots": "star_nodes.csv", **PARTIES, "recode": {"red": 1}},
            "blue=random",
            {"recode": "red=1,blue=random"},
            {"willow": 1},
        ),
        (
            {"start": "star_typo.csv"},
            "wilow, l may be a header or a mistyped row.*--start-column l",
            {"start_column": "l"},
            dict(list(STAR.items())[1:]),
        ),
    ],
)
def test_a_refusal_names_what_settles_it(arguments, cause, remedy, expected):
    with pytest.raises(InputError, match=cause):
        placed(**arguments)
    assert placed(**arguments | remedy) == expected


SHUFFLED = pd.DataFrame({"who": [4, 2, 0, 1, 3], "side": [2, -2, 2, -2, 2]})


@pytest.mark.parametrize("rows", [[0, 2, 4], [1, 3], [4, 0], [3, 2, 0, 4, 1]])
@pytest.mark.parametrize("is_saved", [False, True])
def test_row_numbers_do_not_win_over_a_column_of_nodes(tmp_path, rows, is_saved):
    def zealots(table):
        given = saved(tmp_path, table.to_csv()) if is_saved else table
        return placed(nx.path_graph(5), model="m-model", zealots=given, start_column="side")

    table = SHUFFLED.iloc[rows]
    with pytest.raises(InputError, match=r"1 and who could both name.*header node"):
        zealots(table)
    expected = dict(zip(table["who"], table["side"], strict=True))
    assert zealots(table.rename(columns={"who": "node"})) == expected
    assert zealots(table.rename(columns={"who": "Id"})) == expected


@pytest.mark.parametrize("header", [("who", "opinion"), ("i", "s"), ("state", "opinion")])
def test_nodes_may_have_the_numbers_of_opinions(header):
    table = pd.DataFrame([(1, -2), (2, 2)], columns=header)
    assert placed(nx.path_graph(5), model="m-model", zealots=table) == {1: -2, 2: 2}


@pytest.mark.parametrize("nodes", [2, 5])
def test_row_numbers_do_not_stand_in_for_wrong_names(nodes):
    table = pd.DataFrame({"name": ["Ann", "Bo"], "opinion": [1, -1]})
    with pytest.raises(InputError, match="Ann is no node"):
        placed(nx.path_graph(nodes), zealots=table)


@pytest.mark.parametrize(
    "text",
    [
        '"id" "side"\n"1" 2 -1\n"2" 0 1\n"3" 1 -1\n',  # R's write.table
        "0,1\n2,-1\n0,1\n1,-1\n",  # pandas' names for two columns
        "2,-1\n0,1\n1,-1\n",  # no header
    ],
)
def test_numbered_nodes_under_the_headers_of_r_and_pandas(tmp_path, text):
    assert placed(nx.path_graph(3), start=saved(tmp_path, text)) == {0: 1, 1: -1, 2: -1}


@pytest.mark.parametrize("header", ["state,party", "Start,side", "state,opinion", "state,label"])
@pytest.mark.parametrize("opinions", [{1: -2, 2: -2}, {0: 1, 3: -1}, {"Ohio": 1, "Utah": -2}])
def test_two_columns_are_node_and_opinion(tmp_path, header, opinions):
    text = "\n".join([header, *(f"{node},{k}" for node, k in opinions.items())])
    graph = nx.path_graph([0, 1, 2, 3, "Ohio", "Utah"])
    assert placed(graph, model="m-model", zealots=saved(tmp_path, text)) == opinions


@pytest.mark.parametrize("header", ["opinion,who", "state,node", "state,Id", "spin,site"])
def test_a_header_may_put_the_opinions_first(tmp_path, header):
    zealots = saved(tmp_path, f"{header}\n2,1\n")
    assert placed(nx.path_graph(4), model="m-model", zealots=zealots) == {1: 2}


def test_a_first_row_that_may_be_the_header_of_pandas(tmp_path):
    graph, text, opinions = nx.path_graph(5), "0,1\n2,-1\n1,-1\n", {0: 1, 1: -1, 2: -1}
    assert placed(nx.path_graph(3), start=saved(tmp_path, text)) == opinions
    with pytest.raises(InputError, match=r"data or the header of pandas.*header of words"):
        placed(graph, start=saved(tmp_path, text))
    assert placed(graph, start=saved(tmp_path, "node,opinion\n" + text)) == opinions
    assert placed(graph, start=saved(tmp_path, "node,opinion" + text[3:])) == {1: -1, 2: -1}
    with pytest.raises(InputError, match="header of pandas"):
        sites(saved(tmp_path, "0,1,2\n2,2,-1\n"))


@pytest.mark.parametrize("column", [None, 3])
@pytest.mark.parametrize(
    "text", ["0,a,1\n1,b,-1", "0,3,1\n1,2,-1", "4,3,-1\n2,1,1", "0,1,2\n1,2,-1"]
)
def test_row_numbers_without_a_header_are_refused(tmp_path, text, column):
    graph = nx.path_graph([0, 1, 2, 3, 4, "a", "b"])
    with pytest.raises(InputError, match="header"):
        placed(graph, model="m-model", zealots=saved(tmp_path, text), start_column=column)


@pytest.mark.parametrize(
    "text",
    [
        "0,1,2,3\n1,-1,-1,1\n",  # nodes above a row of opinions
        "3,1,0,2\n1,-1,-1,1\n",
        "3,0,2\n1,-1,-1\n",
        "state,party\n1,2\n2,1\n",  # either column may hold the nodes
        '"","x"\n"1",1\n"2",-1\n"3",-1\n"4",1',  # R counts from 1, and the graph from 0
        "0\t\t1\n1\t-1\n2\t-1\n",
    ],
)
def test_odd_tables_are_refused(tmp_path, text):
    with pytest.raises(InputError):
        placed(nx.path_graph(4), model="m-model", start=saved(tmp_path, text))


def test_a_partition_is_refused_but_the_numbers_of_vertices_name_them(tmp_path):
    with pytest.raises(InputError, match="rows of id,opinion"):
        placed("star.net", start="star.clu")
    assert placed("star.net", start=saved(tmp_path, "id,opinion\n1,1\n2,-1\n")) == {
        "willow": 1,
        "ash": -1,
    }


def test_a_value_for_every_node_can_mark_zealots():
    assert placed(nx.path_graph(3), zealots=[0, 1, 0], recode="0=random") == {1: 1}


def test_zealots_are_read_like_a_start(tmp_path):
    table = saved(
        tmp_path, "Id,Age,Party\nwillow,5,red\nash,3\nbirch,4,NA\ncedar,2,\nelm,6,green\n"
    )
    codes = {"red": 1, "green": "random"}
    assert placed(zealots=table, start_column="party", recode=codes) == {"willow": 1}
    arguments = {"start": "star_nodes.csv", "zealots": {"ash": "red"}, **PARTIES}
    assert placed(**arguments) == STAR | {"ash": 1}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"start": "star_broken_cell.csv"}, "#DIV/0! is no node"),
        ({"start": "star_01.csv"}, "at ash: 0 is no opinion.*recode"),
        ({"start": "star_nodes.csv"}, r"several columns.*\(Age, Party\).*start_column"),
        ({"start": "star_nodes.csv", "start_column": "Side"}, "there are Id, Age, Party"),
        ({"start": "star_nodes.csv", **PARTIES, "recode": {"rot": 1}}, "blue is no opinion"),
        ({"zealots": [1, 1, 1, 1, -1]}, "each chosen node.*0=random"),
        ({"start": "star_01.csv", "recode": {0: 7}}, "recode: 7 is no opinion"),
        ({"graph": "named.graphml", "start_column": "party"}, "there are id, name, side"),
        ({"start": defaultdict(lambda: -1, willow=1)}, "give a plain dict"),
        ({"start": {"ash": {"opinion": 1}, "elm": {"opinion": -1}}}, "several columns"),
        ({"start": pd.DataFrame([STAR])}, "several columns"),
        ({"start": pd.Series([1, -1, -1, -1, -1])}, "0 is no node"),
        ({"start": [("ash", 1), ("ash", -1)]}, "ash is given twice"),
        ({"start": [1, 1, 1, 1, np.nan]}, "nan is no opinion"),
        ({"start": {"ash", "elm"}}, "type set is none of"),
        ({"recode": {0: 1}}, "recode translates"),
    ],
)
def test_a_bad_start_names_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        placed(**arguments)
    assert "\n" not in str(refusal.value)


def sites(start, side=5):
    found = parse({"side": side, "start": start}, is_series=True).samples[0].start
    return {divmod(n, side): k for n, k in zip(found.nodes.tolist(), found.states, strict=True)}


def test_a_header_tells_the_row_of_a_site_from_its_column(tmp_path):
    expected = {(3, 0): 2, (3, 1): 2}
    assert sites("lattice_xy.csv") == sites(pd.read_csv("lattice_xy.csv")) == expected
    assert sites(pd.read_csv("lattice_xy.csv", index_col=[0, 1])["opinion"]) == expected
    assert sites(saved(tmp_path, "3,0,2\n3,1,2\n")) == sites(list(expected.items())) == expected
    assert sites(pd.Series(expected)) == expected
    assert sites(saved(tmp_path, "row,col,k\n0,1,2\n2,0,-1\n"), 3) == {(0, 1): 2, (2, 0): -1}
    assert sites(saved(tmp_path, "# x y opinion\n0 3 2\n1 3 2\n")) == expected
    assert sites(saved(tmp_path, "x,y,k\n0,3,2\n1,3,2\n")) == expected


GRID = np.array([[2, 1, -1, -2], [2, 2, -1, 1], [1, -2, -2, 2]])
GRID_WRITERS = {
    "a.txt": np.savetxt,
    "a.npy": np.save,
    "a.csv": lambda path, grid: pd.DataFrame(grid).to_csv(path),
    "b.csv": lambda path, grid: pd.DataFrame(grid).to_csv(path, index=False, sep=";"),
    "r.csv": lambda path, grid: pd.DataFrame(grid).add_prefix("V").to_csv(path, index_label=False),
    "a.xlsx": lambda path, grid: pd.DataFrame(grid).to_excel(path),
    "long.csv": lambda path, grid: pd.DataFrame(grid).stack().rename_axis(["y", "x"]).to_csv(path),
}


@pytest.mark.parametrize("name", GRID_WRITERS)
@pytest.mark.parametrize("grid", [GRID, GRID.T, GRID[:, :3]])
def test_a_grid_is_read_as_it_was_saved(tmp_path, name, grid):
    GRID_WRITERS[name](path := tmp_path / name, grid)
    for start in [path, pd.read_csv(path)] if name == "a.csv" else [path]:
        assert (snapshots(0, grid.shape, runs=1, start=start, engine="reference") == grid).all()


@pytest.mark.parametrize(
    ("lattice", "text", "site"),
    [
        ("ring", "1\n2\n-1\n", (1,)),
        ("ring", "site,opinion\n1,2\n", (1,)),
        ("cubic", "1,0,2,2\n", (1, 0, 2)),
        ("cubic", "x,y,z,opinion\n2,0,1,2\n", (1, 0, 2)),
        ("square", "i,j,age,opinion\n1,0,7,2\n", (1, 0)),
    ],
)
def test_a_table_names_the_sites_of_any_lattice(tmp_path, lattice, text, site):
    arguments = {"side": 3, "lattice": lattice, "start": saved(tmp_path, text)}
    start = parse(arguments, is_series=True).samples[0].start
    assert start.nodes[start.states == 2].tolist() == [np.ravel_multi_index(site, [3] * len(site))]


def test_a_typo_in_the_first_row_is_no_header(tmp_path):
    with pytest.raises(InputError, match="l is no opinion"):
        placed(start=saved(tmp_path, "ash,l\nelm,1\n"))


def write_json(content):
    return lambda graph, path: path.write_text(json.dumps(content(graph)))


def table_of(opinions):
    return pd.DataFrame({"age": range(100, 100 + len(opinions)), "name": opinions.keys()}).assign(
        side=opinions.values()
    )


NAMES = [lambda n: n, lambda n: 3 * n + 1, "né{}".format, "#{}".format, "Li, Bo {}".format]
WITH_ATTRIBUTE = {
    "a.graphml": nx.write_graphml,
    "a.gexf": nx.write_gexf,
    "a.gml": nx.write_gml,
    "a.json": write_json(nx.node_link_data),
    "b.json": write_json(nx.adjacency_data),
}
TABLES = {
    "series.csv": lambda k, path: pd.Series(k, name="side").to_csv(path),
    "r.txt": lambda k, path: pd.Series(k, name="side").to_csv(
        path, sep=" ", index_label=False, quoting=2
    ),
    "table.csv": lambda k, path: table_of(k).to_csv(path),
    "table.tsv": lambda k, path: table_of(k).to_csv(path, sep="\t", index=False),
    "table.csv.gz": lambda k, path: table_of(k).iloc[:, ::-1].to_csv(path, sep=";"),
    "table.xlsx": lambda k, path: table_of(k).to_excel(path),
    "a.yaml": lambda k, path: path.write_text(yaml.safe_dump(k)),
    "records.json": lambda k, path: table_of(k).to_json(path, orient="records"),
    "columns.json": lambda k, path: table_of(k).set_index("name").to_json(path),
    "a.json": lambda k, path: path.write_text(json.dumps(k)),
}


@st.composite
def graphs_with_sides(draw):
    size, name = draw(st.integers(4, 14)), draw(st.sampled_from(NAMES))
    nodes = [name(n) for n in draw(st.permutations(range(size)))]
    graph = nx.path_graph(nodes)
    opinions = {node: draw(st.sampled_from([-1, 1])) for node in draw(st.permutations(nodes))}
    nx.set_node_attributes(graph, opinions, "side")
    return graph, opinions


@pytest.mark.parametrize("name", TABLES)
@settings(max_examples=12)
@given(case=graphs_with_sides())
def test_saved_opinions_are_read_back(tmp_path_factory, name, case):
    graph, opinions = case
    TABLES[name](opinions, path := tmp_path_factory.getbasetemp() / name)
    column = None if name.startswith("a.") else "side"
    assert placed(graph, start=path, start_column=column) == opinions


@pytest.mark.parametrize("name", WITH_ATTRIBUTE)
@settings(max_examples=8)
@given(case=graphs_with_sides())
def test_opinions_in_a_graph_file_are_read_back(tmp_path_factory, name, case):
    graph, opinions = case
    assert placed(graph, start_column="side") == opinions
    graph = nx.relabel_nodes(graph, str)
    write = WITH_ATTRIBUTE[name]
    write(graph, path := tmp_path_factory.getbasetemp() / name)
    assert placed(path, start_column="side") == {str(n): k for n, k in opinions.items()}
