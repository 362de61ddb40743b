"""Documents, archives and workbooks, as collections of data publish them."""

import bz2
import gzip
import io
import json
import lzma
import re
import tarfile
import zipfile

import networkx as nx
import openpyxl
import pytest

from opinion2d import InputError, read_graph
from opinion2d.toolkit.graphs.loading import load

pytestmark = pytest.mark.filterwarnings("error")

PAW = [[0, 1], [0, 2], [1, 2], [2, 3]]
PAW_TEXT = b"1 2\n2 3\n3 1\n3 4\n"
GML = (
    'Creator "M [x]"\ngraph\n[\n'
    + "".join(f' node\n [\n id {n}\n label "é#{n}"\n graphics [ id 9 ] ]\n' for n in range(4))
    + "".join(f" edge\n [\n source {a}\n target {b}\n value INF ]\n" for a, b in PAW)
    + "]\n"
)
D3 = {"nodes": [{"name": n} for n in "abcd"], "links": [{"source": a, "target": b} for a, b in PAW]}
DOCUMENTS = {
    "arcs.net": "% a paw\n*Network p\n*Vertices 4\n1 a\n2 b\n3 c\n4 d\n"
    "*Arcs\n1 2 1 c Blue\n*Edges\n3 1\n3 2\n3 4\n",
    "newman.gml": GML,
    "a.graphml": "\n".join(nx.generate_graphml(nx.Graph(PAW))),
    "repository.mtx": "%MatrixMarket matrix coordinate pattern symmetric \n"
    "4 4 4\n2 1\n3 1\n3 2\n4 3",
    "commented_sizes.mtx": "%%MatrixMarket matrix coordinate pattern general\n%4 4 4\n"
    + PAW_TEXT.decode(),
    "by_place.json": json.dumps(D3),
    "pairs.json": json.dumps(PAW),
    "neighbours.json": json.dumps(nx.to_dict_of_lists(nx.Graph(PAW))),
    "with_data.json": json.dumps(nx.to_dict_of_dicts(nx.Graph(PAW)), indent=1),
    "adjacency.json": json.dumps(nx.adjacency_data(nx.Graph(PAW))),
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_document_needs_its_ending_or_its_format(tmp_path, name):
    (path := tmp_path / name).write_text(DOCUMENTS[name], encoding="utf-8")
    assert load(path).edges.tolist() == PAW
    with pytest.raises(InputError) as refusal:
        load(path := path.rename(tmp_path / "graph.txt"))
    assert load(path, re.search(r"--format (\S+)", str(refusal.value))[1]).edges.tolist() == PAW


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w:bz2") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


PACKED = {
    "a.txt.gz": gzip.compress(PAW_TEXT),
    "a.bz2": bz2.compress(PAW_TEXT),
    "a.txt.XZ": lzma.compress(PAW_TEXT),
    "a.sif.gz": gzip.compress(b"a pp b c\nb pp c\nc pp d\n"),
    "a.zip": zipped({"a/": "", "a/a.txt": PAW_TEXT, "a/README": "?", "__MACOSX/a/._a.txt": "?"}),
    "konect.tar.bz2": tarred({"a/meta.a": b"?", "a/ent.a.name": b"?", "a/out.a": PAW_TEXT}),
}


@pytest.mark.parametrize("name", PACKED)
def test_packed_files(tmp_path, name):
    (tmp_path / name).write_bytes(PACKED[name])
    assert load(tmp_path / name).edges.tolist() == PAW


def test_the_sheet_with_the_edges_is_found(tmp_path):
    book = openpyxl.Workbook()
    for row in [("id", "name"), (1, "Ana"), (2, "Bo")]:
        book.active.append(row)
    sheet = book.create_sheet("Ties")
    for row in [("Who knows whom",), (), ("From", "To"), *PAW]:
        sheet.append(row)
    book.save(path := tmp_path / "a.xlsx")
    with pytest.raises(InputError, match=r'Sheet, Ties.*call the right one "edges"'):
        load(path)
    sheet.title = "Edges"
    book.save(path)
    assert load(path).edges.tolist() == PAW


BAD_FILES = [
    ("a.xls", b"\xd0\xcf\0\0", "not plain text"),
    ("a.xlsx", zipped({"xl/workbook.xml": "<"}), "as a workbook"),
    ("a.graphml", b"<graphml><graph", "as graphml"),
    (
        "a.gexf",
        b"<gexf><graph><edges><edge source='a'/></edges></graph></gexf>",
        "as gexf",
    ),
    ("a.gml", b"graph [ node [", "as gml"),
    ("a.csv", b"<!DOCTYPE html><html><br></html>", "a web page"),
    ("a.csv", b"version https://git-lfs.github.com/spec/v1\nsize 5\n", "pointer of Git LFS"),
    ("a.lgl", b"# a\nb 0.5\n", "LGL"),
    ("a.json", b'{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": 0}]}', "no node"),
    ("a.graphml", b"<graphml><graph></graph><graph></graph></graphml>", "several graphs"),
    ("a.net", b"*Vertices 2\n1 a\n2 b\n*Edges\n0 1\n", "vertices from 1"),
    ("a.net", b"*Vertices 3\n1 a\n2 b\n3 b\n*Edges\n1 2\n1 3\n", "different labels"),
    ("a.net", b"*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n*Vertices 3\n", "then only edges"),
    ("a.net", b"*Vertices 3\n1 a\n2 b\n3 c\n*Edgeslist\n1 2 3\n", "has .Edgeslist"),
    ("a.paj", b"*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n*Partition p\n", "has .Partition"),
    ("a.net", b"*Vertices 3\n*Edges\n1 2\n2 3\n", "as pajek.* as an edge list"),
    ("a.gml", GML.replace("target 2", "target 1").encode(), "duplicated"),
    ("a.json", json.dumps(nx.cytoscape_data(nx.Graph(PAW))).encode(), "must be a list"),
    ("a.json", json.dumps({"graph": D3}).encode(), "its keys may be"),
    ("a.json", b'{"nodes": [{"id": 1}], "edges": [{"from": 1, "to": 1}]}', "KeyError"),
    ("a.lg", b"3,2,u,graph\n1,2\n2,3\n", "LG format"),
    ("a.graph", b"% a ring\n4 4\n2 4\n1 3\n2 4\n1 3\n", "may count nodes and edges"),
    ("a.txt", b"3 2 1\n2 7\n1 7 3 5\n2 5\n", "more cells than other rows"),
    ("a.dot", b"graph G {\n a -- b\n}", "DOT"),
    ("a.json", b'{"nodes": [1, 2]}', "as json"),
    ("a.json", b'{"nodes": [1, 2', "as json.*Expecting"),
    ("a.mtx", b"%%MatrixMarket matrix array real general\n3 3\n1\n", "Truncated"),
    ("a.gz", gzip.compress(PAW_TEXT)[:-9], "ended before"),
    ("a.zip", zipped({"a.csv": PAW_TEXT, "b.csv": PAW_TEXT}), r"one file of data \(a.csv, b.csv\)"),
    ("a.zip", zipped({"README.md": "?"}), "one file of data .none"),
]


@pytest.mark.parametrize(("name", "content", "message"), BAD_FILES, ids=[f[2] for f in BAD_FILES])
def test_bad_files(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_graph(tmp_path / name)
