"""The entrants that run in Python, by the protocol that src/worker/mod.rs describes.

Usage: worker.py TASK WORKLOAD ANSWER
"""

import ctypes
import importlib
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

NO_IDOM = 2**32 - 1


@dataclass
class Case:
    """One graph of a workload, rooted at 0."""

    vertex_count: int
    arcs: NDArray[np.int64]


@dataclass
class Job:
    """The call to time, and how to read each vertex's idom from its result."""

    compute: Callable[[], Any]
    idoms: Callable[[Any], Iterable[float]] = iter
    before: Callable[[], None] = lambda: None


def to_igraph(case: Case) -> Any:
    """Build igraph's graph from pairs, which it takes about three times as fast as an array."""
    pairs = zip(*case.arcs.T.tolist(), strict=True)
    return importlib.import_module("igraph").Graph(case.vertex_count, pairs, directed=True)


def igraph_prebuilt(case: Case) -> Job:
    """Time igraph on a graph of its own."""
    graph = to_igraph(case)
    return Job(lambda: graph.dominator(0))


def igraph_from_array(case: Case) -> Job:
    """Time igraph from an array of arcs to its own result, a list."""
    importlib.import_module("igraph")
    return Job(lambda: to_igraph(case).dominator(0))


def flowdom_from_array(case: Case) -> Job:
    """Time flowdom from an array of arcs to an array of idoms."""
    flowdom = importlib.import_module("flowdom")

    def idoms(array: NDArray[np.int64]) -> Iterable[float]:
        # The array stops at the last vertex that has an arc.
        return [*array.tolist(), *[-1] * (case.vertex_count - len(array))]

    return Job(lambda: flowdom.dominators(case.arcs, 0).to_numpy(), idoms)


def networkx_first_call(case: Case, backend: str) -> Job:
    """Time NetworkX's function on a NetworkX graph, with no conversion cached."""
    networkx = importlib.import_module("networkx")
    graph = networkx.DiGraph()
    graph.add_nodes_from(range(case.vertex_count))
    graph.add_edges_from(case.arcs.tolist())
    return Job(
        lambda: networkx.immediate_dominators(graph, 0, backend=backend),
        lambda idoms: (idoms.get(vertex, -1) if vertex else -1 for vertex in graph),
        graph.__networkx_cache__.clear,
    )


TASKS: dict[str, Callable[[Case], Job]] = {
    "igraph": igraph_prebuilt,
    "igraph-array": igraph_from_array,
    "flowdom-array": flowdom_from_array,
    "networkx": lambda case: networkx_first_call(case, "networkx"),
    "flowdom-networkx": lambda case: networkx_first_call(case, "flowdom"),
}


def read_cases(path: str) -> list[Case]:
    """Read a workload in the layout of src/workload.rs."""
    with open(path, "rb") as file:

        def read(count: int) -> NDArray[np.int64]:
            return np.fromfile(file, np.uint32, count).astype(np.int64)

        cases = []
        for _ in range(read(1)[0]):
            vertex_count, arc_count, edit_count, _ = read(4).tolist()
            tails = np.repeat(np.arange(vertex_count), np.diff(read(vertex_count + 1)))
            cases.append(Case(vertex_count, np.column_stack([tails, read(arc_count)])))
            read(3 * edit_count)
        return cases


def run_pass(jobs: list[Job], answer: list[bytes] | None) -> int:
    """Run every job once, and return the nanoseconds that the calls took."""
    total = 0
    for job in jobs:
        job.before()
        start = time.perf_counter_ns()
        result = job.compute()
        total += time.perf_counter_ns() - start
        if answer is not None:
            # No idom is a negative number or NaN.
            idoms = (idom if idom >= 0 else NO_IDOM for idom in job.idoms(result))
            answer.append(np.fromiter(idoms, np.uint32).tobytes())
    return total


def main() -> None:
    """Build the graphs, then run as many passes as each line of input asks for."""
    task, workload_path, answer_path = sys.argv[1:]
    jobs = [TASKS[task](case) for case in read_cases(workload_path)]
    # Memory freed while building would hide the growth of the resident set.
    if sys.platform == "linux" and hasattr(libc := ctypes.CDLL(None), "malloc_trim"):
        libc.malloc_trim(0)
    print("ready", flush=True)

    sys.stdin.readline()
    answer: list[bytes] = []
    elapsed = run_pass(jobs, answer)
    with open(answer_path, "wb") as file:
        file.writelines(answer)
    print(elapsed, flush=True)
    for line in sys.stdin:
        print(sum(run_pass(jobs, None) for _ in range(int(line))), flush=True)


if __name__ == "__main__":
    main()
