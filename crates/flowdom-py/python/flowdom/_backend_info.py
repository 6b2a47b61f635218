"""Describes the backend to NetworkX, which loads this while it is itself being imported."""

from typing import Any


def describe() -> dict[str, Any]:
    return {
        "backend_name": "flowdom",
        "project": "flowdom",
        "package": "flowdom",
        "short_summary": "Dominator trees in near-linear time.",
        "functions": {"immediate_dominators": {}, "dominance_frontiers": {}},
    }
