"""A bare connection to the daemon, for the benchmarks."""

import json
import subprocess
import time
from pathlib import Path
from typing import Any


class Daemon:
    """A fresh daemon that has answered one request. Use it in a `with` statement."""

    def __init__(self, program: str) -> None:
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.seconds = 0.0
        self.call("server/info", {})

    def __enter__(self) -> "Daemon":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()

    def call(self, method: str, params: dict[str, Any]) -> Any:
        """The result. `seconds` becomes the time from the first byte sent to the last received."""
        assert self.process.stdin and self.process.stdout
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        line = json.dumps(request, separators=(",", ":")).encode() + b"\n"
        start = time.perf_counter()
        self.process.stdin.write(line)
        self.process.stdin.flush()
        answer = self.process.stdout.readline()
        self.seconds = time.perf_counter() - start
        reply = json.loads(answer)
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']['message']}")
        return reply["result"]

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


def duration(seconds: float) -> str:
    """Three significant digits in a unit that suits."""
    for unit, scale in (("µs", 1e6), ("ms", 1e3)):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"


def table_row(*cells: object) -> None:
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def table_head(*titles: str) -> None:
    table_row(*titles)
    table_row(*["---"] * len(titles))
