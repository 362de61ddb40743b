"""Documents, archives and workbooks, as collections of data publish them."""

import bz2
import gzip
import io
import json
import lzma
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
DOCUMENTS = {
    "Pajek, arcs and lists": "% a paw\n*Network p\n*Vertices 4\n*Arcs\n1 2 1 c Blue\n"
    "*Edgeslist\n3 1 2 4\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
    "Pajek, a matrix": '*vertices 4\n1 "a a" 0.1 0.2\n2 "b b"\n3 "c c"\n4 "d d"\n'
    "*matrix\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
    "Pajek, equal labels": "*Vertices 4\n1 a\n2 a\n3 b\n4 c\n*Edges\n1 2\n2 3\n3 1\n3 4\n",
    "Pajek, relations": '*Vertices 4\n*Edges :1 "a b"\n*Edges\n1: 1 2\n1: 2 3\n2: 3 1\n2: 3 4\n',
    "GML as igraph writes it": "graph [\n"
    + "".join(f"node [ id {n} age NaN ]\n" for n in range(4))
    + "".join(f"edge [ source {a} target {b} ]\n" for a, b in PAW)
    + "]",
    "GraphML as graph-tool writes it": "\n".join(nx.generate_graphml(nx.Graph(PAW))).replace(
        "<graph ", '<key id="k" for="node" attr.name="pos" attr.type="vector_float"/><graph '
    ),
    "Matrix Market, sizes in a comment": "%%MatrixMarket matrix coordinate pattern general\n"
    "%4 4 4\n" + PAW_TEXT.decode(),
    "GML as Newman writes it": 'Creator "M [x]"\ngraph\n[\n'
    + "".join(f' node\n [\n id {n}\n label "é#{n}"\n graphics [ id 9 ] ]\n' for n in range(4))
    + "".join(f" edge\n [\n source {a}\n target {b}\n value INF ]\n" for a, b in PAW * 2)
    + "]\n",
    "Network Repository": "%MatrixMarket matrix coordinate pattern symmetric \n"
    "4 4 4\n2 1\n3 1\n3 2\n4 3",
    "D3, by place": json.dumps(
        {
            "nodes": [{"name": name} for name in "abcd"],
            "links": [{"source": a, "target": b} for a, b in PAW],
        }
    ),
    "Cytoscape": json.dumps(nx.cytoscape_data(nx.Graph(PAW))),
    "JSON, pairs": json.dumps(PAW),
    "JSON, neighbours": json.dumps(nx.to_dict_of_lists(nx.Graph(PAW))),
    "JSON, neighbours with data": json.dumps(nx.to_dict_of_dicts(nx.Graph(PAW))),
    "JSON, adjacency": json.dumps(nx.adjacency_data(nx.Graph(PAW))),
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_documents_as_they_are_published(tmp_path, name):
    (path := tmp_path / "graph.txt").write_text(DOCUMENTS[name], encoding="utf-8")
    assert load(path).edges.tolist() == PAW


def test_faulty_matrix_market_can_be_read_as_an_edge_list(tmp_path):
    banner = b"%%MatrixMarket matrix coordinate real general\n"
    (path := tmp_path / "a.mtx").write_bytes(banner + b"9 9 8\n" + PAW_TEXT)
    with pytest.raises(InputError, match="put % before its line of sizes, and add --format edge"):
        load(path)
    path.write_bytes(banner + b"%9 9 8\n" + PAW_TEXT)
    assert load(path, "edgelist").edges.tolist() == PAW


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
    "newman.zip": zipped({"a.txt": "About it", "a.gml": DOCUMENTS["GML as Newman writes it"]}),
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
    ("a.xlsx", zipped({"xl/workbook.xml": "<"}), "cannot be read as a workbook"),
    ("a.graphml", b"<graphml><graph", "cannot be read in the format"),
    (
        "a.gexf",
        b"<gexf><graph><edges><edge source='a'/></edges></graph></gexf>",
        "in the format gexf",
    ),
    ("a.gml", b"graph [ node [", "cannot be read in the format"),
    ("a.csv", b"<!DOCTYPE html><html><br></html>", "is a web page"),
    ("a.csv", b"version https://git-lfs.github.com/spec/v1\nsize 5\n", "pointer of Git LFS"),
    ("a.lgl", b"# a\nb 0.5\n", "LGL"),
    ("a.json", b'{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": 0}]}', "no node"),
    ("a.graphml", b"<graphml><graph></graph><graph></graph></graphml>", "several graphs"),
    ("a.net", b"*Vertices 2\n*Edges\n0 1\n", "0 is no vertex from 1 to 2"),
    ("a.net", b"*Vertices 2\n*Edges\n1 2\n*Vertices 3\n", "a second network"),
    ("a.lg", b"3,2,u,graph\n1,2\n2,3\n", "Graphs.jl"),
    ("a.graph", b"% a ring\n4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS"),
    ("a.txt", b"3 2 1\n2 7\n1 7 3 5\n2 5\n", "METIS"),
    ("a.dot", b"graph G {\n a -- b\n}", "DOT"),
    ("a.json", b'{"nodes": [1, 2]}', 'no list of "edges" or "links"'),
    ("a.json", b'{"nodes": [1, 2', "format json.*Expecting"),
    ("a.net", b"*Vertices 2\n*Edges\n1\n", "an edge needs two nodes"),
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
