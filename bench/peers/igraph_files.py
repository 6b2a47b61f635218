"""Reads a file with igraph, timing itself, and then prints the rows that flowdom would.

Usage: igraph_files.py edges|graphml|gml FILE

For an edge list the time includes the dominators from vertex 0. It never includes starting
Python or printing.
"""

import importlib
import sys
import time


def main() -> None:
    """Print the rows on standard output, and the time on standard error."""
    form, path = sys.argv[1:]
    graphs = importlib.import_module("igraph").Graph
    read = {"edges": graphs.Read_Edgelist, "graphml": graphs.Read_GraphML, "gml": graphs.Read_GML}

    start = time.perf_counter_ns()
    graph = read[form](path)
    idoms = graph.dominator(0) if form == "edges" else None
    print("elapsed", time.perf_counter_ns() - start, file=sys.stderr)

    if idoms is not None:
        print("vertex\tidom")
        rows = (f"{vertex}\t{idom}\n" for vertex, idom in enumerate(idoms) if idom >= 0)
    else:
        print("tail\thead")
        names = graph.vs["id" if form == "graphml" else "label"]
        rows = (f"{names[arc.source]}\t{names[arc.target]}\n" for arc in graph.es)
    sys.stdout.writelines(rows)


if __name__ == "__main__":
    main()
