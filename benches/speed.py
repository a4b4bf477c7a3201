"""Times the cases of speed.jsonl beside their peers, and prints a Markdown table.

Our time is the best whole round trip in five fresh daemons, so nothing is cached. A peer runs in a
child process under a time limit, and only its computation is timed.
"""

import argparse
import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from daemon import Daemon, duration, table_head, table_row

HERE = Path(__file__).parent
RUNS = 5
PEER_SECONDS = 120
SECTION_8 = {"type": "toric", "matrix": [[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]}


def holds(expected: Any, actual: Any) -> bool:
    if isinstance(expected, dict):
        return all(key in actual and holds(value, actual[key]) for key, value in expected.items())
    if isinstance(expected, list):
        return len(actual) == len(expected) and all(map(holds, expected, actual))
    return bool(expected == actual)


def measure(program: str, case: dict[str, Any]) -> tuple[float, float]:
    """The best seconds and the peak megabytes. A wrong answer ends the benchmark."""
    runs = []
    for _ in range(RUNS):
        with Daemon(program) as daemon:
            result = daemon.call(case["method"], case["params"])
            count = len(result.get("items", ()))
            if not holds(case.get("expect", {}), result) or count != case.get("itemCount", count):
                sys.exit(f"wrong answer: {case['name']}")
            runs.append((daemon.seconds, daemon.peak_megabytes()))
    return min(seconds for seconds, _ in runs), max(megabytes for _, megabytes in runs)


def peer_seconds(case: dict[str, Any]) -> dict[str, float]:
    command = [sys.executable, str(HERE / "peers.py")]
    try:
        run = subprocess.run(
            command, input=json.dumps(case), stdout=subprocess.PIPE, text=True, timeout=PEER_SECONDS, check=True
        )
    except subprocess.TimeoutExpired:
        return {f"{case['peer']}, stopped at": PEER_SECONDS}
    return dict(json.loads(run.stdout))


def report_case(program: str, case: dict[str, Any], with_peers: bool) -> None:
    seconds, megabytes = measure(program, case)
    goal, met, peers, ratio = duration(case["goalSeconds"]), seconds <= case["goalSeconds"], "", ""
    if with_peers and "peer" in case:
        times = peer_seconds(case)
        peers = "; ".join(f"{name} {duration(own)}" for name, own in times.items())
        faster = next(iter(times.values())) / seconds
        goal, met, ratio = f"{case['goalRatio']:,}×", faster >= case["goalRatio"], f"{faster:,.{int(faster < 10)}f}×"
    table_row(case["name"], duration(seconds), f"{megabytes:.0f} MB", peers, ratio, goal + ("" if met else ", missed"))


def report_overheads(program: str) -> None:
    with Daemon(program) as daemon:
        params = {"matroid": daemon.call("matroid/construct", {"matroid": SECTION_8})["handle"], "sets": [[1, 2]]}
        times = []
        for _ in range(20_000):
            daemon.call("matroid/evaluate", params)
            times.append(daemon.seconds)
        median, memory = duration(statistics.median(times)), f"{daemon.peak_megabytes():.0f} MB"
        table_row("daemon: a cheap call on a handle, median", median, memory, "", "", "60 µs, 15 MB")
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        subprocess.run(
            [program, "report", "-"], input=json.dumps(SECTION_8).encode(), stdout=subprocess.DEVNULL, check=True
        )
        times.append(time.perf_counter() - start)
    table_row("daemon: `matroidd report` on section 8", duration(min(times)), "", "", "", "200 ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--only", default="", help="run the cases whose name contains this")
    parser.add_argument("--no-peers", action="store_true")
    arguments = parser.parse_args()
    table_head("Work", "matroidd", "Memory", "Peer", "Ratio", "Goal")
    if arguments.only in "daemon:":
        report_overheads(arguments.program)
    for line in (HERE / "speed.jsonl").read_text().splitlines():
        case = json.loads(line)
        if arguments.only in case["name"]:
            report_case(arguments.program, case, not arguments.no_peers)


if __name__ == "__main__":
    main()
