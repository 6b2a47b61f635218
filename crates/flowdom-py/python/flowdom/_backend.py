"""The NetworkX backend. It calls no algorithm of NetworkX, which would dispatch back here."""

import re
from typing import Any

import networkx as nx

from flowdom._analyses import dominators, frontiers
from flowdom._graph import Graph, as_graph

_NETWORKX_VERSION = tuple(int(part) for part in re.findall(r"\d+", nx.__version__)[:2])


def convert_from_nx(G: Any, **_attributes_to_keep: Any) -> Graph[Any]:
    return as_graph(G)


def convert_to_nx(result: Any, **_options: Any) -> Any:
    if not isinstance(result, Graph):
        return result
    arcs = result.arcs()
    graph: nx.DiGraph[Any] = nx.DiGraph() if len(set(arcs)) == len(arcs) else nx.MultiDiGraph()
    graph.add_nodes_from(result.vertices)
    graph.add_edges_from(arcs)
    return graph


def immediate_dominators(G: Graph[Any], start: Any) -> dict[Any, Any]:
    _check_start(G, start)
    idoms = dominators(G, [start]).to_dict()
    return idoms if _NETWORKX_VERSION >= (3, 6) else {start: start, **idoms}


def dominance_frontiers(G: Graph[Any], start: Any) -> dict[Any, set[Any]]:
    _check_start(G, start)
    return frontiers(G, [start], limit=None)


def _check_start(graph: Graph[Any], start: Any) -> None:
    if graph._vertices.get(start) is None:
        raise nx.NetworkXError("start is not in G")
