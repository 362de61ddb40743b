"""Opinions land on the nodes that the user means, or the user is told."""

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

pytestmark = pytest.mark.filterwarnings("error")  # a doubt must be expected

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
        ("star.net", "star.clu", {}),
        ("star.net", "star_bare.clu", {}),
        ("star.csv", pd.read_csv(FILES / "star_pandas.csv", index_col=0), {}),
        ("star.csv", pd.read_csv(FILES / "star_pandas.csv"), {}),
        ("star.csv", pd.read_csv(FILES / "star_nodes.csv"), PARTIES),
        ("star.csv", pd.DataFrame(STAR.items(), columns=["node", "opinion"]), {}),
        ("star.csv", pd.DataFrame(STAR.items()), {}),
        ("star.csv", pd.DataFrame([STAR]), {}),
        ("star.csv", list(STAR.items()), {}),
        ("star.csv", STAR.items(), {}),
        ("star.csv", np.array(list(STAR.items())), {}),
        ("star.csv", [{"id": node, "side": k} for node, k in STAR.items()], {}),
        ("star.csv", {node: {"age": 7, "opinion": k} for node, k in STAR.items()}, {}),
        ("star.csv", {"side": STAR}, {}),
        ("star.csv", {"name": list(STAR), "side": list(STAR.values())}, {}),
        ("star.csv", defaultdict(lambda: -1, willow=1), {}),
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
        "willow\t\t1\nash\t-1\nbirch\t-1\ncedar\t\t-1\nelm\t-1\n",
        "name\tage\topinion\tnote\nwillow\t\t1\t-1\nash\t3\t-1\nbirch\t4\t-1\ncedar\t5\t-1\nelm\t\t-1",
        ",,\n,Baum,Meinung\n,willow,1\n,ash,-1\n,birch,-1\n,cedar,-1\n,elm,-1\n",
        "Meinung,Baum\n1,willow\n-1,ash\n-1,birch\n-1,cedar\n-1,elm\n",
        "Id,Label,side\n7,willow,1\n8,ash,-1\n9,birch,-1\n10,cedar,-1\n11,elm,-1\n",
        "state,party\nwillow,1\nash,-1\nbirch,-1\ncedar,-1\nelm,-1\n",
        "0,1\nwillow,1\nash,-1\nbirch,-1\ncedar,-1\nelm,-1\n",
        "willow,ash,birch,cedar,elm\n1,-1,-1,-1,-1\n",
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


def test_a_row_that_is_turned_off_is_counted(tmp_path):
    arguments = {"graph": "star.csv", "zealots": saved(tmp_path, "willow,2\n#ash,-2\n")}
    assert parse(arguments, is_series=True).summary[-2:] == (
        "zealots             2: 1 node",
        "  unused rows       1",
    )


@pytest.mark.parametrize(
    ("graph", "start"),
    [
        ("star_matrix.csv", "star_column.txt"),
        ("star.net", "star_column.txt"),
        ("star.csv", "star_column.txt"),
        (nx.star_graph(STAR), [1, -1, -1, -1, -1]),
        (nx.star_graph(STAR), pd.Series([1, -1, -1, -1, -1])),
    ],
)
def test_a_plain_column_keeps_the_order_of_the_run_with_a_warning(graph, start):
    with pytest.warns(UserWarning, match=r"order of the run \(ash, elm, birch.*name the nodes"):
        assert placed(graph, start=start) == STAR | {"willow": -1, "ash": 1}


@pytest.mark.parametrize("text", ["1\n-1\n-1", "0\n1\n-1\n-1", '"","x"\n"1",1\n"2",-1\n"3",-1'])
def test_numbered_nodes_have_only_one_order(tmp_path, text):
    assert placed([(2, 1), (1, 0)], start=saved(tmp_path, text)) == {0: 1, 1: -1, 2: -1}


def test_nodes_may_go_by_a_name_that_the_graph_gives_them():
    assert placed("named.graphml", start={"willow": 1}) == {"n0": 1}
    with pytest.warns(UserWarning, match="by the ids.*could also go by the names"):
        assert placed("named.gml", start={"3": 1}) == {"3": 1}
    with pytest.warns(UserWarning, match="by the names.*could also go by the ids"):
        found = placed("named.gml", start={n: 1 if n == 3 else -1 for n in range(1, 6)})
    assert found == {"0": 1, "1": -1, "2": -1, "3": -1, "4": -1}


@pytest.mark.parametrize(
    ("arguments", "expected", "doubt"),
    [
        ({"start": "star_roster.csv"}, STAR, "left out 1 row whose name is no node here: oak"),
        ({"start": "star_typo.csv"}, dict(list(STAR.items())[1:]), "the row wilow l for a header"),
        ({"start": STAR | {"elm": None}}, dict(list(STAR.items())[:4]), "1 node, such as elm"),
        (
            {"graph": "star_and_loner.net", "start": "star_and_loner.clu", "largest_component": 1},
            STAR,
            "left out 1 opinion of nodes outside the largest component, such as yew",
        ),
        (
            {"graph": "islands.csv", "start": "islands_start.csv", "largest_component": True},
            {"a": 1, "b": -1, "c": -1},
            "left out 2 opinions",
        ),
        (
            {"graph": [(0, 1), (2, 3), (3, 4)], "start": [1, 1, 1, -1, 1], "largest_component": 1},
            {2: 1, 3: -1, 4: 1},
            "left out 2 opinions",
        ),
        (
            {"start": "star_factions.csv", "model": "m-model"},
            dict.fromkeys(STAR, 2) | {"willow": 1},
            "1, 2 are all of one side.*recode",
        ),
        (
            {"start": "star_factions.csv", "model": "m-model", "recode": {3: -1}},
            dict.fromkeys(STAR, 2) | {"willow": 1},
            "1, 2 are all of one side",
        ),
        (
            {"zealots": "star_nodes.csv", **PARTIES, "recode": {"red": 1}},
            {"willow": 1},
            r"value of 4 nodes: blue \(4\); those are no zealots",
        ),
        ({"zealots": defaultdict(int, ash=1)}, {"ash": 1}, "default is not used"),
    ],
)
def test_nothing_is_left_out_in_silence(arguments, expected, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert placed(**arguments) == expected


def test_two_columns_that_could_name_the_nodes_get_a_warning():
    table = pd.DataFrame({"rank": [2, 0, 1], "Wer": [0, 1, 2], "opinion": [1, -1, -1]})
    with pytest.warns(UserWarning, match="column rank.*could also go by.*column Wer"):
        placed(nx.path_graph(3), start=table)
    settled = table.rename(columns={"Wer": "node"})
    assert placed(nx.path_graph(3), start=settled) == {0: 1, 1: -1, 2: -1}


def test_a_side_that_recode_does_not_name_starts_at_random(tmp_path):
    books = nx.path_graph(list("abcde"))
    nx.set_node_attributes(books, dict(zip(books, "lncnl", strict=True)), "value")
    nx.write_gml(books, path := tmp_path / "books.gml")
    arguments = {"graph": path, "start_column": "value", "recode": {"l": 1, "c": -1}}
    with pytest.warns(UserWarning, match=r"2 nodes: n \(2\); those start at random.*n=random"):
        summary = parse(arguments, is_series=False).summary
    assert "start               -1: 1 node, 1: 2 nodes, at random: 2 nodes" in summary
    arguments["recode"] = "l=1,c=-1,n=random"  # which settles it
    assert placed(**arguments) == {"a": 1, "c": -1, "e": 1}


SHUFFLED = pd.DataFrame({"who": [4, 2, 0, 1, 3], "side": [2, -2, 2, -2, 2]})


@pytest.mark.parametrize("rows", [[0, 2, 4], [1, 3], [4, 0], [3, 2, 0, 4, 1]])
@pytest.mark.parametrize("is_saved", [False, True])
def test_row_numbers_do_not_win_over_a_column_of_nodes(tmp_path, rows, is_saved):
    table = SHUFFLED.iloc[rows]
    zealots = saved(tmp_path, table.to_csv()) if is_saved else table
    with pytest.warns(UserWarning, match="column who, but.*the names of the rows"):
        found = placed(nx.path_graph(5), model="m-model", zealots=zealots, start_column="side")
    assert found == dict(zip(table["who"], table["side"], strict=True))


@pytest.mark.parametrize("header", [("who", "opinion"), ("i", "s"), ("state", "opinion")])
def test_nodes_may_have_the_numbers_of_opinions(header):
    table = pd.DataFrame([(1, -2), (2, 2)], columns=header)
    with pytest.warns(UserWarning, match=f"column {header[0]}"):
        assert placed(nx.path_graph(5), model="m-model", zealots=table) == {1: -2, 2: 2}


def test_row_numbers_do_not_stand_in_for_wrong_names_in_silence():
    table = pd.DataFrame({"name": ["Ann", "Bo"], "opinion": [1, -1]})
    with pytest.warns(UserWarning, match="names of the rows, but another column"):
        placed(nx.path_graph(5), zealots=table)
    with pytest.raises(InputError, match="Ann is no node"):
        placed(nx.path_graph(5), zealots=table.rename(columns={"name": "node"}))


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
@pytest.mark.parametrize(
    "opinions", [{1: 2, 2: 1}, {1: -2, 2: -2}, {2: 1}, {0: 1, 3: -1}, {"Ohio": 1, "Utah": -2}]
)
def test_two_columns_are_node_and_opinion(tmp_path, header, opinions):
    text = "\n".join([header, *(f"{node},{k}" for node, k in opinions.items())])
    graph = nx.path_graph([0, 1, 2, 3, "Ohio", "Utah"])
    assert placed(graph, model="m-model", zealots=saved(tmp_path, text)) == opinions


@pytest.mark.parametrize("header", ["opinion,who", "state,node", "state,Id", "spin,site"])
def test_a_header_may_put_the_opinions_first(tmp_path, header):
    zealots = saved(tmp_path, f"{header}\n2,1\n")
    assert placed(nx.path_graph(4), model="m-model", zealots=zealots) == {1: 2}


@pytest.mark.parametrize("size", [3, 5])
def test_a_first_row_that_may_be_the_header_of_pandas_gets_a_warning(tmp_path, size):
    graph, text = nx.path_graph(size), "0,1\n2,-1\n1,-1\n"
    with pytest.warns(UserWarning, match="0,1, for data.*header of words"):
        assert placed(graph, start=saved(tmp_path, text)) == {0: 1, 1: -1, 2: -1}
    assert placed(graph, start=saved(tmp_path, "node,opinion\n" + text)) == {0: 1, 1: -1, 2: -1}
    assert placed(graph, start=saved(tmp_path, "node,opinion" + text[3:])) == {1: -1, 2: -1}
    with pytest.warns(UserWarning, match="0,1,2, for data.*header of words"):
        assert sites(saved(tmp_path, "0,1,2\n2,2,-1\n"), size) == {(0, 1): 2, (2, 2): -1}


@pytest.mark.parametrize("column", [None, 3])
@pytest.mark.parametrize(
    "text", ["0,a,1\n1,b,-1", "0,3,1\n1,2,-1", "1,3,2\n2,1,-1", "4,3,-1\n2,1,1", "0,3,\n1,2,1"]
)
def test_row_numbers_without_a_header_are_refused(tmp_path, text, column):
    graph = nx.path_graph([0, 1, 2, 3, 4, "a", "b"])
    with pytest.raises(InputError, match="needs a header"):
        placed(graph, model="m-model", zealots=saved(tmp_path, text), start_column=column)


def test_row_numbers_are_not_taken_for_the_column_numbers_of_pandas(tmp_path):
    with pytest.warns(match="0,1,2, for data"), pytest.raises(InputError, match="needs a header"):
        placed(nx.path_graph([1, 2, 3]), model="m-model", start=saved(tmp_path, "0,1,2\n1,2,-1"))


@pytest.mark.parametrize("nodes", [[0, 1, 2, 3], [3, 1, 0, 2], [3, 0, 2]])
def test_numbered_nodes_may_stand_above_a_row_of_opinions(tmp_path, nodes):
    opinions = dict(zip(nodes, [1, -1, -1, 1], strict=False))
    start = saved(tmp_path, pd.DataFrame([opinions]).to_csv(index=False))
    assert placed(nx.path_graph(4), start=start) == opinions


def test_a_partition_can_mark_zealots(tmp_path):
    partition = saved(tmp_path, "*Vertices 5\n1\n0\n0\n0\n0\n", "a.clu")
    assert placed("star.net", zealots=partition, recode="0=random") == {"willow": 1}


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
        ({"start": defaultdict(lambda: -1, wilow=1)}, "wilow is no node"),
        ({"start": [("ash", 1), ("ash", -1)]}, "ash is given twice"),
        ({"start": [1, 1, 1, 1, np.nan]}, "nan is no opinion"),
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
    with pytest.warns(UserWarning, match="took x for the column"):
        assert sites(saved(tmp_path, "x,y,k\n0,3,2\n1,3,2\n")) == expected


def test_a_grid_survives_saving_and_reading_with_pandas(tmp_path):
    grid = np.random.default_rng(1).choice([-2, 2], (5, 5))
    frame = pd.read_csv(saved(tmp_path, pd.DataFrame(grid).to_csv()))
    assert sites(frame) == dict(np.ndenumerate(grid))


def test_a_defaultdict_fills_the_lattice_and_stays_as_it_was():
    start = defaultdict(lambda: -2, {(0, 1): 2})
    grid = snapshots(0, 3, runs=1, start=start, engine="reference")[0, 0]
    assert grid.tolist() == [[-2, 2, -2], [-2] * 3, [-2] * 3] and len(start) == 1


def write_pajek_project(graph, path):
    sides = [str(side) for _, side in graph.nodes(data="side")]
    lines = ["*Network a", *nx.generate_pajek(graph), "*Partition side", f"*Vertices {len(graph)}"]
    path.write_text("\n".join(lines + sides), encoding="utf-8")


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
    "a.paj": write_pajek_project,
    "a.json": write_json(nx.node_link_data),
    "b.json": write_json(nx.adjacency_data),
    "c.json": write_json(nx.cytoscape_data),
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
    if name == "a.paj":  # networkx warns of attributes that are no text
        nx.set_node_attributes(graph, {str(n): str(k) for n, k in opinions.items()}, "side")
    write(graph, path := tmp_path_factory.getbasetemp() / name)
    assert placed(path, start_column="side") == {str(n): k for n, k in opinions.items()}
