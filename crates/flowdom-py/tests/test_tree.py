"""The tree's queries, against their definitions."""

import math
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import flowdom
from support import DIAMOND, dominated, graphs, reached, rooted_graphs


def check_queries(tree, graph, roots):
    reachable = reached(graph, roots)
    below = {vertex: dominated(graph, roots, vertex) for vertex in graph}
    order = tree.preorder()
    assert list(tree) == order
    assert set(order) == set(tree.postorder()) == reachable
    assert len(tree) == tree.reachable_count == len(order) == len(tree.postorder())
    assert tree.vertices == tuple(graph)
    chains = {}
    for vertex in graph:
        chain = sorted((v for v in graph if vertex in below[v]), key=lambda v: len(below[v]))
        chains[vertex] = chain
        assert tree.dominators(vertex) == chain
        assert tree.idom(vertex) == (chain[1] if chain[1:] else None)
        assert tree.depth(vertex) == (len(chain) - 1 if chain else None)
        assert tree.is_reachable(vertex) == (vertex in tree) == (vertex in reachable)
        assert tree.descendants(vertex) == [v for v in order if v in below[vertex]]
        assert [v for v in order if v in chain] == chain[::-1]
        assert [v for v in tree.postorder() if v in chain] == chain
    for first in graph:
        assert tree.children(first) == [v for v in graph if chains[v][1:2] == [first]]
        for second in graph:
            assert tree.dominates(first, second) == (second in below[first])
            assert tree.strictly_dominates(first, second) == (first in chains[second][1:])
            common = next((v for v in chains[first] if v in chains[second]), None)
            assert tree.nearest_common_dominator(first, second) == common
    assert tree.to_dict() == {v: tree.idom(v) for v in reachable if v != tree.root}
    rows = tree.to_dict().items()
    assert tree.children(tree.root) == [v for v in graph if (v, tree.root) in rows]
    assert tree.retained() == {vertex: len(below[vertex]) for vertex in reachable}
    as_graph = tree.to_networkx()
    assert set(as_graph) == reachable
    assert set(as_graph.edges) == {(c[1], c[0]) for c in chains.values() if c[1:]}


@given(graphs(), st.data())
def test_dominators_from_one_root_or_several(graph, data):
    roots = data.draw(st.lists(st.sampled_from(list(graph)), min_size=1, max_size=3))
    tree = flowdom.dominators(graph, roots)
    assert tree.roots == list(dict.fromkeys(roots))
    assert tree.root == (roots[0] if len(set(roots)) == 1 else None)
    check_queries(tree, graph, roots)


@given(graphs(), st.data())
def test_post_dominators(graph, data):
    exits = data.draw(st.none() | st.sets(st.sampled_from(list(graph))))
    tree = flowdom.post_dominators(graph, exits)
    if exits is None:
        assert len(tree) == len(graph)
        assert len(tree.roots) == nx.number_attracting_components(graph)
    else:
        assert set(tree.roots) == exits
    check_queries(tree, graph.reverse(), tree.roots)


@given(rooted_graphs(), st.sampled_from(["halving", "ranked", "linear"]))
def test_the_algorithm_changes_no_answer(rooted, sets):
    general = "gd gd1 gd2 gd3 hd hd-folded reduction lt lt-balanced snca"
    acyclic = " ad1 ad1-relative ad2 ad3" if flowdom.loops(*rooted).is_reducible() else ""
    for algorithm in (general + acyclic).split():
        tree = flowdom.dominators(*rooted, algorithm=algorithm, sets=sets)
        assert tree == flowdom.dominators(*rooted)


def test_an_algorithm_refuses_in_the_callers_names():
    irreducible = [("r", "a"), ("r", "b"), ("a", "b"), ("b", "a")]
    with pytest.raises(ValueError, match=r"needs a reducible graph.*'r' -> 'a' and 'r' -> 'b'"):
        flowdom.dominators(irreducible, "r", algorithm="ad2")
    with pytest.raises(ValueError, match="choose one of gd"):
        flowdom.dominators(irreducible, "r", algorithm="fast")
    with pytest.raises(ValueError, match="choose one of halving"):
        flowdom.dominators(irreducible, "r", sets="fast")


def test_an_unknown_vertex_is_an_error_and_not_unreachable():
    tree = flowdom.dominators(DIAMOND, "a")
    for query in (tree.idom, tree.is_reachable, tree.depth, tree.children, tree.descendants):
        with pytest.raises(KeyError, match="no vertex is named 'q'"):
            query("q")
    assert "q" not in tree


def test_equality():
    assert flowdom.dominators(DIAMOND, "a") == flowdom.dominators(DIAMOND[::-1], "a")
    assert flowdom.dominators(DIAMOND, "a") != flowdom.dominators(DIAMOND[1:], "a")
    assert flowdom.dominators({0: [], 1: []}, 0) != flowdom.dominators({0: [], 1: []}, 1)


def test_to_numpy_is_indexed_by_integer_vertices_or_else_by_place():
    assert flowdom.dominators([(4, 1), (1, 2)], 4).to_numpy().tolist() == [-1, 4, 1, -1, -1]
    assert flowdom.dominators(DIAMOND, "a").to_numpy().tolist() == [-1, 0, 0, 0, 3, -1]
    assert flowdom.dominators(np.array([[0, 1], [2, 3]]), [0, 2]).to_numpy().tolist() == [
        *(-1, 0),
        *(-1, 2),
    ]
    for vertex in (-1, 2**70):
        with pytest.raises(ValueError, match=f"vertex {vertex} cannot index an array"):
            flowdom.dominators([(0, vertex)], 0).to_numpy()


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ({1: 2**60 + 1, 0: 1, 2: None}, [(2, 2**60 + 2), (1, 2**60 + 2), (0, 1)]),
        ({0: 0.5, 1: 1, 2: Fraction(1, 4)}, [(2, 1.75), (1, 1.5), (0, 0.5)]),
        ([1, 10, 100], [(2, 111), (1, 11), (0, 1)]),
        (np.array([1, 10, 100], np.uint8), [(2, 111), (1, 11), (0, 1)]),
        (np.array([True, False, True]), [(2, 2), (1, 1), (0, 1)]),
        (pd.Series([5, 7], index=[2, 0]), [(2, 12), (1, 7), (0, 7)]),
    ],
)
def test_retained_weights(weights, expected):
    assert list(flowdom.dominators([(2, 1), (1, 0)], 2).retained(weights).items()) == expected


@pytest.mark.parametrize(
    ("weights", "error", "message"),
    [
        ({0: -1}, ValueError, "the weight of 0 is -1"),
        ({0: math.nan}, ValueError, "the weight of 0 is nan"),
        ({0: 2**64}, ValueError, "fits 64 bits"),
        ({0: "1"}, TypeError, "no number"),
        ({5: 1}, KeyError, "no vertex is named 5"),
        ({0: 2**63, 1: 2**63}, OverflowError, "add up to more"),
        ({0: 1e308, 1: 1e308}, OverflowError, "add up to more"),
        ([1], ValueError, "none for vertex 1"),
        ([1, 2, 3], ValueError, "3 weights, but the last vertex is 1"),
        ("size", TypeError, "must map each vertex"),
        (pd.DataFrame([[1, 2]]), TypeError, "one column"),
        (pd.Series([1, 2], index=[0, 0]), ValueError, "more than one weight"),
    ],
)
def test_bad_weights(weights, error, message):
    with pytest.raises(error, match=message):
        flowdom.dominators([(0, 1)], 0).retained(weights)


def texts(svg):
    return {element.text for element in ElementTree.fromstring(svg).iter()}


def test_a_notebook_gets_a_picture_in_which_names_stay_text():
    svg = flowdom.post_dominators([("<b>&", ("x", 1)), ("lone \ud800", "<b>&")])._repr_svg_()
    assert texts(svg) >= {"<b>&", "('x', 1)", "(virtual exit)"}


def test_a_picture_folds_what_is_past_its_limit():
    tree = flowdom.dominators({"root": [f"leaf {index}" for index in range(50)]}, "root")
    assert texts(tree.to_svg(title="Leaves")) >= {"Leaves", *tree}
    assert len(texts(tree.to_svg(max_vertices=10)) & set(tree)) <= 10


def test_a_long_path_needs_no_recursion_and_has_a_small_picture():
    count = 200_000
    tree = flowdom.dominators(np.column_stack([np.arange(count), np.arange(count) + 1]), 0)
    assert len(tree.dominators(count)) == count + 1
    assert len(tree.to_svg()) < 100_000
    assert repr(tree) == "<flowdom.DominatorTree: root 0, 200,001 of 200,001 vertices reachable>"
