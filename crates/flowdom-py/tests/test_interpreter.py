"""How the module shares its process: imports, threads, forks and memory."""

import sys
import threading

import numpy as np
import pytest

import flowdom
from support import EXAMPLES, run_python


def test_no_other_package_is_needed_or_imported():
    script = """
import sys
import flowdom
tree = flowdom.dominators({"a": ["b"]}, "a")
tree.to_dict(), tree.retained(), tree.to_svg(), flowdom.dominators(flowdom.read(sys.argv[1]))
print({"numpy", "scipy", "pandas", "networkx", "igraph", "rustworkx"} & set(sys.modules))
"""
    assert run_python("-c", script, EXAMPLES / "services.csv") == "set()\n"


def test_other_threads_run_while_a_tree_is_computed():
    """With switching turned off, the other thread runs only if the GIL is let go."""
    graph = flowdom.Graph(np.random.default_rng(1).integers(0, 50_000, (200_000, 2)))
    may_run, has_run = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: may_run.wait() and has_run.set())
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_run.set()
        assert any(flowdom.dominators(graph, 0) and has_run.is_set() for _ in range(200))
    finally:
        sys.setswitchinterval(interval)
        other.join()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no fork")
def test_a_forked_process_can_read_after_its_parent_has():
    script = """
import io, multiprocessing, flowdom
def count():
    text = "".join(f"define void @f{i}() {{\\n  ret void\\n}}\\n" for i in range(2000))
    arcs = "".join(f"{i} {i + 1}\\n" for i in range(200_000))
    return len(flowdom.read_all(io.StringIO(text))), flowdom.read(io.StringIO(arcs)).arc_count
count()
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply_async(count).get(120))
"""
    assert run_python("-c", script) == "(2000, 200000)\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
def test_a_graph_too_large_for_memory_is_an_exception():
    script = """
import resource, numpy, flowdom
resource.setrlimit(resource.RLIMIT_AS, (16 << 30, 16 << 30))
try:
    flowdom.dominators(flowdom.Graph(numpy.array([[0, 1]]), vertex_count=10**9), 0)
except MemoryError as error:
    print(error)
"""
    assert run_python("-c", script).startswith("not enough memory for a graph of 1000000000")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
def test_each_analysis_and_long_answer_asks_for_its_memory_first():
    script = """
import resource, sys, numpy, flowdom
count = 2_000_000
graph = flowdom.Graph(numpy.column_stack([numpy.arange(count), numpy.arange(1, count + 1)]))
tree = flowdom.dominators(graph, 0)
with open("/proc/self/statm") as usage:
    cap = int(usage.read().split()[0]) * resource.getpagesize() + (16 << 20)
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for call in sys.argv[1:]:
    try:
        eval(call)
    except MemoryError:
        print(call)
"""
    calls = [
        *("flowdom.cuts(graph)", "flowdom.frontiers(graph, 0)", "flowdom.Dynamic(graph, 0)"),
        *("graph.arcs()", "tree.to_dict()", "tree.preorder()", "tree.to_svg()"),
    ]
    assert run_python("-c", script, *calls).splitlines() == calls
