"""Times the daemon beside programs that are built for one job, and checks that the answers agree.

Our losses come first in the table. The exit status is 1 if an answer differs.
"""

import argparse
import json
import math
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from subprocess import PIPE
from typing import Any, NamedTuple

import rival_inputs as inputs
from daemon import Daemon, Params, RpcError, duration, table_head, table_row

# The name that is printed, and the function in rival_peers.py.
Peer = tuple[str, str]


class Case(NamedTuple):
    name: str
    method: str
    params: Params
    goal: float
    peer: Peer | None = None


class Outcome(NamedTuple):
    case: Case
    seconds: float
    megabytes: float
    peer_seconds: float
    remark: str


# What a peer's answer is compared with.
ANSWERS: dict[str, Callable[[Any], Any]] = {
    "matroid/automorphisms": lambda result: int(result["order"]),
    "matroid/invariant": lambda result: result["value"],
    "matroid/sets": lambda result: sorted(result["items"]),
    "matrix/snf": lambda result: list(map(int, result["invariants"])),
    "matrix/hnf": lambda result: [list(map(int, row)) for row in result["matrix"]],
}


def cases(seed: int) -> Iterator[Case]:
    def linear(rows: inputs.Rows, field: int) -> Params:
        return {"type": "linear", "field": field, "matrix": rows}

    def code(dimension: int, field: int = 2, offset: int = 0) -> Params:
        return linear(inputs.code(dimension, 2 * dimension, field, seed + offset), field)

    cmr, sage = ("CMR", "cmr"), ("Sage", "sage_isomorphic")
    regular = {"matroid": linear(inputs.with_identity(inputs.dense(1000, inputs.network(1000, seed))), 0)}
    yield Case("regular: a dense 1000×2000 network", "matroid/test", regular | {"property": "regular"}, 0.05, cmr)
    for size, goal in (1000, 0.01), (100_000, 2):
        sparse = {"matrix": {"rows": size, "columns": size, "entries": inputs.network(size, seed)}}
        yield Case(f"totally unimodular: a network of {size} rows", "matrix/totallyUnimodular", sparse, goal, cmr)
    for dimension, field in (30, 2), (15, 3):
        pair = {"left": code(dimension, field), "right": code(dimension, field, 1)}
        name = f"two {dimension}×{2 * dimension} codes over GF({field}) differ"
        yield Case(name, "matroid/isomorphic", pair, 0.002, sage)
    pair = {"left": code(24), "right": linear(inputs.shuffled(code(24)["matrix"], seed), 2)}
    yield Case("a 24×48 code against its shuffle", "matroid/isomorphic", pair, 0.02, sage)
    reed_muller, guava = {"matroid": linear(inputs.reed_muller(2, 6), 2)}, ("GUAVA", "guava_automorphisms")
    yield Case("automorphisms of RM(2,6)", "matroid/automorphisms", reed_muller, 0.1, guava)
    yield Case(
        "automorphisms of a whirl of rank 20", "matroid/automorphisms", {"matroid": linear(inputs.whirl(20), 3)}, 0.01
    )
    for dimension, goal in (30, 0.002), (50, 0.2):
        girth = {"matroid": code(dimension), "kind": "girth"}
        yield Case(
            f"girth of a {dimension}×{2 * dimension} code", "matroid/invariant", girth, goal, ("GUAVA", "guava_girth")
        )
    connected = {"matroid": code(30), "property": "threeConnected"}
    yield Case("3-connectivity of a 30×60 code", "matroid/test", connected, 0.002, ("Sage", "sage_three_connected"))
    fano = {"matroid": code(10, 5), "minor": {"type": "named", "name": "fano"}}
    yield Case("no Fano minor in 10×20 over GF(5)", "matroid/hasMinor", fano, 0.002, ("Sage", "sage_fano_minor"))
    circuits = {"matroid": linear(inputs.unsigned_incidence(8), 0), "family": "circuits", "limit": 10**6}
    yield Case(
        "circuits of K8's unsigned incidence matrix", "matroid/sets", circuits, 0.15, ("4ti2", "fourti2_circuits")
    )
    laplacian = {"matrix": inputs.laplacian(inputs.grid(32))}
    yield Case("Smith form of a 32×32 grid's Laplacian", "matrix/snf", laplacian, 0.5, ("PARI", "pari_smith"))
    yield Case("Hermite form of that Laplacian", "matrix/hnf", laplacian, 1, ("PARI", "pari_hermite"))
    tall = {"matrix": [[entry - 8 for entry in row] for row in inputs.code(100, 50, 17, seed)], "transform": True}
    yield Case("Hermite form of 100×50, with its transform", "matrix/hnf", tall, 0.008, ("FLINT", "flint_hermite"))
    tutte = {"matroid": {"type": "graph", "edges": inputs.random_graph(20, seed)}, "kind": "tutte"}
    yield Case("Tutte polynomial of a dense graph on 20", "matroid/polynomial", tutte, 1)


def run_peer(function: str, params: Params, limit: float) -> tuple[float, Any, str]:
    """The seconds, the answer and a remark. The peer has a process group, since Sage ignores alarms."""
    command = [sys.executable, str(Path(__file__).with_name("rival_peers.py")), function]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True, start_new_session=True) as peer:
        try:
            output, errors = peer.communicate(json.dumps(params), limit)
        except subprocess.TimeoutExpired:
            os.killpg(peer.pid, signal.SIGKILL)
            return math.inf, None, f"the peer gave no answer in {limit:g} s"
    if peer.returncode:
        return math.inf, None, f"the peer failed: {errors.strip().rpartition(chr(10))[2][:80]}"
    seconds, answer = json.loads(output.splitlines()[-1])
    return seconds, answer, ""


def measure(case: Case, program: str, limit: float) -> Outcome:
    seconds, megabytes, result = math.inf, 0.0, None
    for _ in range(3):
        with Daemon(program) as daemon:
            try:
                result = daemon.call(case.method, case.params, timeout=limit)
            except RpcError as error:
                return Outcome(case, math.inf, 0, 0, str(error))
            seconds, megabytes = min(seconds, daemon.seconds), daemon.peak_megabytes()
        if seconds > 1:
            break
    if case.peer is None:
        return Outcome(case, seconds, megabytes, math.inf, "")
    peer_seconds, answer, remark = run_peer(case.peer[1], case.params, limit)
    ours = ANSWERS.get(case.method, lambda verdict: verdict["holds"])(result)
    return Outcome(case, seconds, megabytes, peer_seconds, remark or ("agree" if answer == ours else "DIFFER"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=12, help="seconds for each run")
    parser.add_argument("--only", default="", help="a part of the names of the cases to run")
    options = parser.parse_args()
    outcomes = [
        measure(case, options.program, options.limit) for case in cases(options.seed) if options.only in case.name
    ]
    outcomes.sort(key=lambda found: (found.seconds < found.peer_seconds, found.case.goal / found.seconds))
    table_head("Work", "Ours", "MB", "Goal", "Peer", "Peer over ours", "Answers")
    for case, seconds, megabytes, peer_seconds, remark in outcomes:
        peer, has_times = case.peer[0] if case.peer else "", 0 < peer_seconds < math.inf
        table_row(
            case.name,
            duration(seconds),
            f"{megabytes:.0f}",
            duration(case.goal) + " (missed)" * (seconds > case.goal),
            f"{peer} {duration(peer_seconds)}" if has_times else peer,
            f"{peer_seconds / seconds:.3g}" if has_times else "",
            remark,
        )
    return int(any(found.remark == "DIFFER" for found in outcomes))


if __name__ == "__main__":
    sys.exit(main())
