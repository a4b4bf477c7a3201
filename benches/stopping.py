"""Measures how far each method overruns its timeout on inputs with a million elements.

Usage: stopping.py PROGRAM [ELEMENTS]. Each method that takes a matroid is called with every choice of its required
words, and the longest overruns are printed.
"""

import itertools
import json
import random
import sys
from collections.abc import Iterator
from pathlib import Path

from daemon import Daemon, Params, RpcError, duration, table_head, table_row

TIMEOUTS = (0.05, 0.4)
TIMED_OUT = 1005
SHOWN = 10
DOCUMENT = json.loads((Path(__file__).parent.parent / "protocol" / "openrpc.json").read_text())


def inputs(size: int) -> dict[str, Params]:
    chance = random.Random(1)

    def rows(height: int, low: int, high: int) -> list[list[int]]:
        return [chance.choices(range(low, high + 1), k=size) for _ in range(height)]

    return {
        "graph": {"type": "graph", "edges": [chance.sample(range(size // 3), 2) for _ in range(size)]},
        "toric, rank 3": {"type": "toric", "matrix": rows(3, -9, 9)},
        "binary, rank 20": {"type": "linear", "field": 2, "matrix": rows(20, 0, 1)},
        "uniform": {"type": "uniform", "rank": size // 2, "groundset": size},
    }


def words(schema: Params) -> list[str]:
    """The strings that a schema lists as its values."""
    if "$ref" in schema:
        return words(DOCUMENT["components"]["schemas"][schema["$ref"].rsplit("/", 1)[1]])
    inner = [word for key in ("oneOf", "anyOf", "allOf") for choice in schema.get(key, []) for word in words(choice)]
    return [word for word in (*schema.get("enum", []), schema.get("const"), *inner) if isinstance(word, str)]


def requests(handle: str, copy: str) -> Iterator[tuple[str, str, Params]]:
    """Each method on this matroid: its name, the words chosen, and the parameters, otherwise those of its example."""
    for method in DOCUMENT["methods"]:
        if not method.get("examples") or method["name"] == "matroid/release":
            continue
        example = {param["name"]: param["value"] for param in method["examples"][0]["params"]}
        given = {"matroid": handle, "left": handle, "right": copy, "matroids": [handle, copy]}
        if not example.keys() & {"matroid", "matroids"} and not isinstance(example.get("left"), dict):
            continue
        params = {name: given.get(name, value) for name, value in example.items()}
        choices = {param["name"]: words(param["schema"]) for param in method["params"] if param.get("required")}
        choices = {name: values for name, values in choices.items() if values}
        for chosen in itertools.product(*choices.values()):
            yield method["name"], " ".join(chosen), params | dict(zip(choices, chosen, strict=True))


def overrun(daemon: Daemon, method: str, params: Params) -> float:
    """The most that a reply of any kind came after its timeout."""
    worst = 0.0
    for timeout in TIMEOUTS:
        try:
            daemon.call(method, params | {"timeout": timeout})
            timed_out = False
        except RpcError as error:
            timed_out = error.code == TIMED_OUT
        worst = max(worst, daemon.seconds - timeout)
        if not timed_out:
            break
    return worst


def main(program: str, size: int) -> None:
    results = []
    for name, definition in inputs(size).items():
        with Daemon(program) as daemon:
            results.append((overrun(daemon, "matroid/construct", {"matroid": definition}), name, "matroid/construct"))
            handle = daemon.call("matroid/construct", matroid=definition)["handle"]
            copy = daemon.call("matroid/minor", matroid=handle)["handle"]
            for method, chosen, params in requests(handle, copy):
                results.append((overrun(daemon, method, params), name, f"{method} {chosen}".strip()))
    print(f"{len(results)} requests on {size:,} elements. The longest overruns:\n")
    table_head("Input", "Method", "Overrun")
    for seconds, name, title in sorted(results, reverse=True)[:SHOWN]:
        table_row(name, title, duration(seconds))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 1_000_000)
