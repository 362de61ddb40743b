"""Parse GML."""

import html
import re

from opinion2d.toolkit.graphs.parsers.document import Document, Edges

_TOKEN = re.compile(r'#.*|(\])|(\w+)\s*(\[|"[^"]*"|[^\s\[\]]+)')


def edges(document: Document, text: str) -> Edges:
    """Read GML, in which a key is followed by a value or by a list in brackets."""
    opened: list[tuple[str, dict[str, str]]] = [("", {})]
    for token in _TOKEN.finditer(text):
        closes, key, value = token.groups()
        if value == "[":
            opened.append((key, {}))
            document.graphs += len(opened) == 2 and key == "graph"
        elif key:
            opened[-1][1][key] = value.strip('"')
        elif closes:
            kind, values = opened.pop()
            if not opened:
                raise ValueError("a ] has no [")
            if document.graphs > 1 or len(opened) > 2:
                continue
            if kind == "edge":
                document.weighted |= "weight" in values or "value" in values
                yield values["source"], values["target"], values.get("weight", values.get("value"))
            elif kind == "node":
                document.labels[values["id"]] = html.unescape(values.get("label", ""))
                for title, written in values.items():
                    document.attributes[title][values["id"]] = html.unescape(written)
            elif kind == "graph":
                document.directed = values.get("directed") == "1"
    if len(opened) > 1 or not document.graphs:
        raise ValueError("a [ is not closed" if len(opened) > 1 else "there is no graph [ ... ]")
