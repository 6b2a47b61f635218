"""Frontiers, loops, cuts, routes and certificates, against their definitions."""

from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import flowdom
from support import DIAMOND, dominated, graphs, reached, rooted_graphs


def some_vertices(graph, data):
    return data.draw(st.lists(st.sampled_from(list(graph)), min_size=1, max_size=3))


def is_path(graph, path, start, end):
    return (path[0], path[-1]) == (start, end) and all(graph.has_edge(*a) for a in pairwise(path))


@given(graphs(), st.data())
def test_frontiers(graph, data):
    roots = some_vertices(graph, data)
    expected = {}
    for vertex in reached(graph, roots):
        below = dominated(graph, roots, vertex)
        expected[vertex] = {head for tail in below for head in graph[tail]} - (below - {vertex})
    assert flowdom.frontiers(graph, roots) == expected

    given_vertices, iterated = set(some_vertices(graph, data)), set()
    for _ in graph:
        iterated = {head for v in given_vertices | iterated for head in expected.get(v, ())}
    assert flowdom.iterated_frontier(graph, roots, given_vertices) == iterated


@given(graphs())
def test_control_dependence(graph):
    post = flowdom.post_dominators(graph)
    dependence = flowdom.control_dependence(graph)
    assert list(dependence) == list(graph)
    for vertex, arcs in dependence.items():
        assert set(arcs) == {
            (tail, head)
            for tail, head in graph.edges()
            if post.dominates(vertex, head) and not post.strictly_dominates(vertex, tail)
        }


def test_quadratic_answers_have_a_limit():
    assert flowdom.frontiers(DIAMOND, "a", limit=2) == flowdom.frontiers(DIAMOND, "a", limit=None)
    with pytest.raises(ValueError, match="limit of 1; raise it with limit="):
        flowdom.frontiers(DIAMOND, "a", limit=1)
    with pytest.raises(ValueError, match="limit of 1"):
        flowdom.control_dependence(DIAMOND, limit=1)


def cycles(graph):
    parts = nx.strongly_connected_components(graph)
    return {frozenset(part) for part in parts if graph.subgraph(part).number_of_edges()}


@given(graphs(), st.data())
def test_loops(graph, data):
    roots = some_vertices(graph, data)
    forest = flowdom.loops(graph, roots)
    live = graph.subgraph(reached(graph, roots))
    loops = {header: set(forest.members(header)) for header in forest.headers()}
    for outer in [None, *loops]:
        inside = live if outer is None else live.subgraph(loops[outer] - {outer})
        assert {frozenset(loops[h]) for h in loops if forest.parent(h) == outer} == cycles(inside)
    for header, members in loops.items():
        crossing = [(t, h) for t, h in live.edges() if (t in members) != (h in members)]
        assert set(forest.entries(header)) == {(t, h) for t, h in crossing if h in members}
        assert set(forest.exits(header)) == {(t, h) for t, h in crossing if t in members}
        assert forest.is_loop_reducible(header) == (members <= dominated(graph, roots, header))
    assert forest.is_reducible() == all(map(forest.is_loop_reducible, loops))
    for vertex in graph:
        around = [header for header in loops if vertex in loops[header]]
        assert [header for header in loops if forest.contains(header, vertex)] == around
        assert forest.depth(vertex) == len(around)
        assert forest.innermost(vertex) == (around[-1] if around else None)


@given(graphs())
def test_cuts(graph):
    def splits(vertices, arcs):
        rest = nx.restricted_view(graph, vertices, arcs)
        return nx.number_strongly_connected_components(rest) > before

    before = nx.number_strongly_connected_components(graph)
    cuts = flowdom.cuts(graph)
    assert cuts.vertices == [vertex for vertex in graph if splits([vertex], [])]
    assert set(cuts.arcs) == {arc[:2] for arc in graph.edges(keys=True) if splits([], [arc])}


@given(rooted_graphs(), st.data())
def test_routes(rooted, data):
    graph, root = rooted
    end, avoid = (data.draw(st.sampled_from(list(graph))) for _ in range(2))
    route = flowdom.route(graph, root, end, avoid=avoid)
    assert (route is not None) == (end in reached(graph, [root], without=avoid))
    assert route is None or (is_path(graph, route, root, end) and avoid not in route)

    routes = flowdom.disjoint_routes(graph, root, end)
    chain = flowdom.dominators(graph, root).dominators(end)
    assert (routes is not None) == bool(chain)
    if routes:
        assert all(is_path(graph, route, root, end) for route in routes)
        assert set(routes[0]) & set(routes[1]) == set(chain)


@given(graphs(), st.data())
def test_right_rows_pass_and_any_wrong_row_fails(graph, data):
    roots = some_vertices(graph, data)
    tree, rows = flowdom.dominators(graph, roots), flowdom.certificate(graph, roots)
    assert dict(rows) == tree.to_dict()
    flowdom.check_certificate(graph, roots, rows)
    for right in (tree, tree.to_dict(), rows[::-1]):
        flowdom.verify(graph, roots, right)
    if not rows:
        return
    vertex, idom = data.draw(st.sampled_from(rows))
    wrong = dict(rows) | {vertex: data.draw(st.sampled_from([v for v in graph if v != idom]))}
    with pytest.raises(flowdom.VerificationError):
        flowdom.check_certificate(graph, roots, wrong)
    with pytest.raises(flowdom.VerificationError) as caught:
        flowdom.verify(graph, roots, wrong)
    assert caught.value.vertex == vertex
    assert caught.value.path[0] in roots
    assert is_path(graph, caught.value.path, caught.value.path[0], vertex)


def test_verify_takes_each_convention_for_the_root_and_names_the_fault():
    idoms = flowdom.dominators(DIAMOND, "a").to_dict()
    flowdom.verify(DIAMOND, "a", idoms | {"a": "a"})
    flowdom.verify(DIAMOND, "a", idoms | {"a": None, "x": None})
    with pytest.raises(flowdom.VerificationError, match="'e'"):
        flowdom.verify(DIAMOND, "a", idoms | {"e": None})


def test_what_is_no_table_of_rows_gets_no_verdict():
    with pytest.raises(ValueError, match="row 0 is -1, but a row is a pair"):
        flowdom.verify([(0, 1)], 0, [-1, 0])
    with pytest.raises(TypeError, match="a tree is no certificate"):
        flowdom.check_certificate(DIAMOND, "a", flowdom.dominators(DIAMOND, "a"))
