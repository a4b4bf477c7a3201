"""Times work beyond the goals, once each in a fresh daemon. Usage: stretch.py PROGRAM."""

import itertools
import sys
from typing import Any

from daemon import Daemon, duration, table_head, table_row

E8 = {"type": "roots", "system": "E8"}


def complete_graph(vertices: int) -> dict[str, Any]:
    return {"type": "graph", "edges": list(itertools.combinations(range(vertices), 2))}


WORK: list[tuple[str, str, dict[str, Any]]] = [
    ("arithmetic Tutte polynomial of E8", "matroid/polynomial", {"matroid": E8, "kind": "arithmeticTutte"}),
    ("layer counts of E8", "poset/describe", {"matroid": E8, "poset": "layers"}),
    (
        "first page of the layers of E7, all held",
        "poset/elements",
        {"matroid": E8 | {"system": "E7"}, "poset": "layers"},
    ),
    ("Kähler package of K6 in degree 2", "chow/kaehler", {"matroid": complete_graph(6), "degree": 2}),
    ("Kähler package of K7 in degree 1", "chow/kaehler", {"matroid": complete_graph(7), "degree": 1}),
]


def main(program: str) -> None:
    table_head("Work", "matroidd", "Memory")
    for name, method, params in WORK:
        with Daemon(program) as daemon:
            daemon.call(method, params)
            table_row(name, duration(daemon.seconds), f"{daemon.peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main(sys.argv[1])
