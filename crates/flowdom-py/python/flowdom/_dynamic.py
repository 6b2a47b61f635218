"""A dominator tree that stays current while its graph is edited."""

from collections.abc import Iterable
from typing import Any, Literal

from flowdom import _native
from flowdom._graph import Graph, as_graph
from flowdom._queries import Queries
from flowdom._tree import DominatorTree
from flowdom._vertices import V, Vertices, brief, counted, refuse_none


class Dynamic(Queries[V]):
    """A copy of `graph` and its dominator tree from `root`, which is right after every edit.

    An edit that raises changes nothing. Threads that share one of these need a lock.
    """

    _inner: _native.Dynamic

    def __init__(self, graph: object, root: V | None = None) -> None:
        converted = as_graph(graph)
        roots = converted._roots(root)
        if len(roots) != 1:
            raise ValueError(
                f"a dynamic tree has one root, not {len(roots)}; "
                "name one, or add a vertex with an arc to each"
            )
        self._root = roots[0]
        self._names: list[V] = list(converted.vertices)
        self._vertices = Vertices(self._names)
        self._inner = _native.Dynamic(converted._inner, self._root)

    @property
    def root(self) -> V:
        """The vertex from which dominance is measured."""
        return self._names[self._root]

    @property
    def arc_count(self) -> int:
        """The number of arcs, parallel ones counted separately."""
        return self._inner.arc_count

    def heads(self, vertex: V) -> list[V]:
        """The successors of `vertex`."""
        return self._vertices.all_names(self._inner.heads(self._vertices.number(vertex)))

    def tails(self, vertex: V) -> list[V]:
        """The predecessors of `vertex`, in no particular order."""
        return self._vertices.all_names(self._inner.tails(self._vertices.number(vertex)))

    def add_vertex(self, vertex: V) -> None:
        """Add a vertex without arcs, and so an unreachable one."""
        self._check_new(vertex)
        self._record(vertex, self._inner.add_vertex())

    def insert_arc(self, tail: V, head: V) -> None:
        """Add an arc between two vertices of the graph."""
        self._inner.insert_arc(*self._arc(tail, head), self._vertices.show)

    def remove_arc(self, tail: V, head: V) -> None:
        """Remove an arc: one, if there are parallel ones."""
        self._inner.remove_arc(*self._arc(tail, head), self._vertices.show)

    def split_arc(self, tail: V, head: V, middle: V) -> None:
        """Put the new vertex `middle` into an arc."""
        self._check_new(middle)
        self._record(middle, self._inner.split_arc(*self._arc(tail, head), self._vertices.show))

    def apply(self, edits: Iterable[tuple[Literal["insert", "remove"], V, V]]) -> None:
        """Make all of `edits` or none. Each is `("insert", tail, head)` or `("remove", …)`.

        However many there are, they cost at most about one fresh tree.
        """
        numbered = []
        for index, edit in enumerate(edits):
            if len(edit) != 3 or edit[0] not in ("insert", "remove"):
                raise ValueError(
                    f"edit {index} of the batch is {brief(edit)}, but an edit is "
                    "('insert', tail, head) or ('remove', tail, head)"
                )
            numbered.append((edit[0] == "insert", *self._arc(edit[1], edit[2])))
        self._inner.apply(numbered, self._vertices.show)

    def changed(self) -> set[V]:
        """The vertices whose idom the last edit or batch changed, if only to or from `None`."""
        return set(self._vertices.all_names(self._inner.changed()))

    def to_tree(self) -> DominatorTree[V]:
        """The tree as it is now. Takes linear time."""
        return DominatorTree._of(self._inner.to_tree(), Vertices(tuple(self._names)), [self._root])

    def to_graph(self) -> Graph[V]:
        """The graph as it is now, for the other analyses. Takes linear time."""
        return Graph._of(self._inner.to_graph(), Vertices(tuple(self._names)))

    def __repr__(self) -> str:
        vertices = counted(self.vertex_count, "vertex", "vertices")
        arcs = counted(self.arc_count, "arc", "arcs")
        return f"<flowdom.Dynamic: root {brief(self.root)}, {vertices}, {arcs}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.to_graph(), self.root)

    def _arc(self, tail: V, head: V) -> tuple[int, int]:
        return self._vertices.number(tail), self._vertices.number(head)

    def _check_new(self, vertex: V) -> None:
        refuse_none({vertex})
        if vertex in self._vertices.numbers:
            raise ValueError(f"there is already a vertex {brief(vertex)}")

    def _record(self, vertex: V, number: int) -> None:
        self._vertices.numbers[vertex] = number
        self._names.append(vertex)
