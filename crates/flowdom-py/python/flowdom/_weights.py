"""Checks the weights that `DominatorTree.retained` is given, and lists them by vertex number."""

import math
import operator
from collections.abc import Iterable
from typing import Any, Protocol, SupportsFloat, TypeAlias

from flowdom._vertices import Vertices, brief


class _HasItems(Protocol):
    def items(self) -> Iterable[tuple[Any, SupportsFloat | None]]: ...


Weights: TypeAlias = _HasItems | Iterable[SupportsFloat]


def by_number(weights: Any, vertices: Vertices[Any]) -> list[Any]:
    """Each vertex's weight as an `int` or a `float`."""
    if weights is None:
        return [1] * len(vertices)
    if hasattr(weights, "columns"):
        raise TypeError("weights must be one column, as in frame.set_index(vertex)[weight]")
    by_vertex = weights.items() if hasattr(weights, "items") else _indexed(weights, vertices)
    listed: list[Any] = [None] * len(vertices)
    for vertex, weight in by_vertex:
        number = vertices.find(vertex)
        if listed[number] is not None:
            raise ValueError(f"vertex {brief(vertex)} has more than one weight")
        listed[number] = _checked(vertex, weight)
    return [0 if weight is None else weight for weight in listed]


def _indexed(weights: Any, vertices: Vertices[Any]) -> Iterable[tuple[int, Any]]:
    ids = vertices.integers()
    if ids is None or isinstance(weights, str) or not hasattr(weights, "__getitem__"):
        raise TypeError(
            "weights must map each vertex to a number; "
            "a list or array will do only if the vertices are integers"
        )
    last = max(ids, default=-1)
    if len(weights) > last + 1:
        raise ValueError(f"there are {len(weights)} weights, but the last vertex is {last}")
    for vertex in ids:
        if not 0 <= vertex < len(weights):
            raise ValueError(f"there are {len(weights)} weights, and so none for vertex {vertex}")
        yield vertex, weights[vertex]


def _checked(vertex: object, weight: Any) -> float:
    if weight is None:
        return 0
    if not hasattr(weight, "__float__") or isinstance(weight, str):
        raise TypeError(f"the weight of {brief(vertex)} is {brief(weight)}, which is no number")
    number = operator.index(weight) if hasattr(weight, "__index__") else float(weight)
    if not 0 <= number < (2**64 if isinstance(number, int) else math.inf):
        raise ValueError(
            f"the weight of {brief(vertex)} is {number}, but must be a finite number from 0 up "
            "that fits 64 bits"
        )
    return number
