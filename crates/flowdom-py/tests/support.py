"""Random graphs, and slow answers straight from the definitions."""

import subprocess
import sys
from pathlib import Path

import networkx as nx
from hypothesis import strategies as st

REPOSITORY = Path(__file__).parents[3]
EXAMPLES = REPOSITORY / "examples"
DIAMOND = [("a", "b"), ("a", "c"), ("b", "d"), ("c", "d"), ("d", "e"), ("x", "d")]


@st.composite
def numbered_graphs(draw):
    """A vertex count, and arcs that may be loops, parallel or unreachable."""
    count = draw(st.integers(1, 9))
    vertex = st.integers(0, count - 1)
    return count, draw(st.lists(st.tuples(vertex, vertex), min_size=count - 1, max_size=3 * count))


@st.composite
def graphs(draw):
    """A NetworkX graph whose vertices are of mixed types, and none of them its own number."""
    count, arcs = draw(numbered_graphs())
    names = draw(st.permutations([0, 3, 1, -1, 2**70, "a", "", (1, 2), frozenset("z")]))[:count]
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(names)
    graph.add_edges_from((names[tail], names[head]) for tail, head in arcs)
    return graph


@st.composite
def rooted_graphs(draw):
    graph = draw(graphs())
    return graph, draw(st.sampled_from(list(graph)))


def reached(graph, roots, without=None):
    seen = {root for root in roots if root != without}
    stack = list(seen)
    while stack:
        for head in set(graph[stack.pop()]) - seen - {without}:
            seen.add(head)
            stack.append(head)
    return seen


def dominated(graph, roots, dominator):
    return reached(graph, roots) - reached(graph, roots, without=dominator)


def run_python(*arguments, env=None):
    """Run a new interpreter, which must succeed, and return what it printed."""
    done = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, env=env, timeout=300
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
