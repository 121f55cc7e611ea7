"""GraphML files: each `graph` element is one input."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from mcs.chem.parsing import MAX_HEAVY_ATOMS
from mcs.errors import InputError
from mcs.io.reading.detection import is_graphml
from mcs.io.reading.entry import ReadOptions
from mcs.io.reading.records import untitled
from mcs.io.reading.source import Source
from mcs.io.record import GraphRecord, Place

if TYPE_CHECKING:
    import networkx

_NAMESPACE = b'xmlns="http://graphml.graphdrawing.org/xmlns"'


def read_graphs(sources: Iterable[Source], options: ReadOptions | None = None) -> list[GraphRecord]:
    """Every graph of every source, with declared defaults filled in. Raises InputError."""
    options = options or ReadOptions()
    records: list[GraphRecord] = []
    for source in sources:
        if not is_graphml(source, options):
            raise source.error("this is not GraphML, and graphs cannot be mixed with molecules")
        document = source.document().getvalue()
        outlines = _outlines(source, document)
        graphs = _graphs(source, document)
        if not graphs or len(graphs) != len(outlines):
            raise source.error("it has no graph element in GraphML's namespace")
        for record, (graph, outline) in enumerate(zip(graphs, outlines, strict=True), 1):
            name = str(graph.graph.get(options.name_field or "name") or outline.name)
            name = name or untitled(source, record, alone=len(graphs) == 1)
            place = Place(source.label, record, outline.line, len(records) + 1, name)
            if stray := next((node for node in graph if node not in outline.nodes), None):
                raise InputError(f"{place}: an edge ends at {stray!r}, which is not a node")
            records.append(GraphRecord(place, graph))
    return records


class _Outline:
    def __init__(self, line: int, name: str) -> None:
        self.line, self.name = line, name
        self.nodes: set[str] = set()


def _outlines(source: Source, document: bytes) -> list[_Outline]:
    """A first pass for line numbers, and for what networkx would misread or run out of memory on."""
    from xml.parsers import expat

    parser = expat.ParserCreate()
    outlines: list[_Outline] = []
    inside: list[str] = []

    def refuse(reason: str) -> None:
        raise source.error(reason, parser.CurrentLineNumber)

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "graph":
            if len(inside) != 1:
                refuse("nested graphs are not supported")
            # Most programs call every graph G.
            name = attributes.get("id", "")
            outlines.append(_Outline(parser.CurrentLineNumber, "" if name == "G" else name))
        elif tag == "node" and inside[1:] == ["graph"]:
            nodes = outlines[-1].nodes
            if not attributes.get("id") or attributes["id"] in nodes:
                refuse("this node has no id, or the id of another")
            nodes.add(attributes["id"])
            if len(nodes) > MAX_HEAVY_ATOMS:
                refuse(f"graph {len(outlines)} has more than the limit of {MAX_HEAVY_ATOMS:,} nodes")
        elif tag == "edge" and not (attributes.get("source") and attributes.get("target")):
            refuse("this edge lacks its source or target")
        inside.append(tag)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: inside.pop()
    parser.EntityDeclHandler = lambda *declaration: refuse("XML entity declarations are not supported")
    ended = False
    try:
        parser.Parse(document, False)
        ended = True
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        reason = "truncated: the XML stops before its end" if ended else f"bad XML: {expat.ErrorString(error.code)}"
        raise source.error(reason, error.lineno) from None
    except InputError:
        raise
    except (LookupError, ValueError) as error:
        raise source.error(f"bad XML: {error}") from None
    return outlines


def _graphs(source: Source, document: bytes) -> list[networkx.Graph]:
    import warnings

    from networkx.readwrite.graphml import GraphMLReader

    try:
        with warnings.catch_warnings(action="ignore"):
            graphs = list(GraphMLReader()(string=document.replace(b"<graphml>", b"<graphml " + _NAMESPACE + b">", 1)))
    except MemoryError:
        raise
    except Exception as error:  # networkx lets through whatever a bad value happens to raise
        raise source.error(f"not valid GraphML: {error}") from None
    for graph in graphs:
        for kind, items in (("node_default", graph.nodes(data=True)), ("edge_default", graph.edges(data=True))):
            for *_, attributes in items:
                for key, value in graph.graph.get(kind, {}).items():
                    attributes.setdefault(key, value)
    return graphs
