"""One daemon process and the JSON-RPC traffic with it.

There is no background thread: one of the waiting callers reads for all of them. That saves a
thread switch on each call and keeps `fork` safe. KeyboardInterrupt can strike between any two
bytecodes, so bytes move between a pipe and its buffer inside one call to C (the `map`s below),
and handling a line twice does no harm.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import select
import subprocess
import sys
import threading
from collections import deque
from queue import Empty, SimpleQueue
from typing import Any

from ._errors import DaemonError, error
from ._progress import ProgressLine, is_terminal

PROTOCOL = 1
_PIPE_BYTES = 1 << 16
_PATIENCE_MS = 50
_HOW_TO_INSTALL = (
    "Install the wheel, which carries it (`pip install .` in a checkout of matroidd), or run "
    "`cargo install --path .` there, or set the MATROIDD environment variable to the program."
)


def find_program() -> str:
    """The daemon: MATROIDD, then the copy installed with this package, then PATH."""
    if named := os.environ.get("MATROIDD"):
        return named
    site = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    # An installer uses PREFIX/lib/pythonX.Y/site-packages and PREFIX/bin, or TARGET and TARGET/bin.
    prefix = os.path.join(site, "..", "..", "..") if site.endswith("-packages") else site
    bundled = os.path.normpath(os.path.join(prefix, "bin", "matroidd"))
    return bundled if os.access(bundled, os.X_OK) else "matroidd"


_encode = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False, allow_nan=False, check_circular=False).encode
_decode = json.JSONDecoder().raw_decode


def _line(method: str, params: dict[str, Any], number: int | None = None) -> bytes:
    head = '{"jsonrpc":"2.0"' if number is None else f'{{"jsonrpc":"2.0","id":{number}'
    return f'{head},"method":{_encode(method)},"params":{_encode(params)}}}\n'.encode()


class _Call:
    """A request that awaits its reply."""

    reply: dict[str, Any] | None = None
    progress: dict[str, Any] | None = None
    abandoned = False
    bell: SimpleQueue[None] | None = None  # only for a caller that waits while another reads

    def wake(self) -> None:
        if self.bell:
            self.bell.put(None)


class Daemon:
    """A running daemon. Any number of threads may call it at once."""

    def __init__(self) -> None:
        program = find_program()
        try:
            # In a session of its own, the terminal's Ctrl-C does not reach it.
            self._process = subprocess.Popen(
                [program, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, start_new_session=True
            )
        except OSError as cause:
            message = f"cannot start the daemon {program!r}: {cause.strerror}. {_HOW_TO_INSTALL}"
            raise DaemonError(message) from None
        assert self._process.stdin
        assert self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        os.set_blocking(self._requests.fileno(), False)
        self.alive = True
        self._ids = itertools.count(1)
        self._pending: dict[int, _Call] = {}
        self._reader: dict[None, _Call] = {}  # at most one entry, claimed atomically by setdefault
        self._chunks: list[bytes] = []
        self._writing = threading.Lock()
        self._outbox = bytearray()
        self._notices: deque[bytes] = deque()
        try:
            self._check_protocol(program)
        except BaseException:
            self.stop()
            raise

    def _check_protocol(self, program: str) -> None:
        info = self.request("server/info", {})
        if info.get("protocol") != PROTOCOL:
            raise DaemonError(
                f"this client speaks protocol {PROTOCOL}, but {program} (version "
                f"{info.get('version')}) speaks protocol {info.get('protocol')}; "
                "install the client and the daemon from the same release"
            )

    @property
    def pid(self) -> int:
        return self._process.pid

    def request(self, method: str, params: dict[str, Any]) -> Any:
        """The result of one request, whose params are JSON values."""
        number = next(self._ids)
        display = None
        if is_terminal(sys.stderr) and "workDoneToken" not in params:
            display = ProgressLine(method)
            params = {**params, "workDoneToken": number}
        line = _line(method, params, number)
        call = _Call()
        try:
            self._pending[number] = call
            self._send(line)
            reply = self._await(call, display)
            self._stop_reading(call)  # not left to `finally`, which an interrupt can cut short
            del self._pending[number]
        except BaseException:
            self._stop_reading(call)
            call.abandoned = True
            if call.reply is None:
                self._notify("$/cancelRequest", {"id": number})
            else:
                self._discard(number, call.reply)
            raise
        finally:
            if display:
                display.clear()
        if fault := reply.get("error"):
            raise error(fault["code"], fault["message"], fault.get("data"))
        return reply["result"]

    def release(self, handle: str) -> None:
        """Drops one reference. Never waits, so a finalizer may call it at any moment."""
        self._notify("matroid/release", {"matroid": handle})

    def stop(self) -> None:
        """Ends the process. Calls in flight fail."""
        self.alive = False
        self._process.kill()
        self._process.wait()
        if not self._pending:
            self._close_pipes()

    def disown(self) -> None:
        """In a forked child: lets go of the parent's daemon without disturbing it."""
        self.alive = False
        self._process.returncode = 0
        self._close_pipes()

    def _close_pipes(self) -> None:
        self._requests.close()
        self._replies.close()

    def __del__(self) -> None:
        if hasattr(self, "_replies"):
            self._close_pipes()

    def _notify(self, method: str, params: dict[str, Any]) -> None:
        if self.alive:
            self._notices.append(_line(method, params))
            if not self._writing.locked():
                self._send(b"")

    def _send(self, line: bytes) -> None:
        """Queues the line, and writes as much as the pipe takes now."""
        outbox = self._outbox
        with self._writing:
            while self._notices:
                outbox += self._notices.popleft()
            outbox += line
            try:
                written = map(os.write, (self._requests.fileno(),), (outbox,))
                any(map(outbox.__delitem__, map(slice, written)))
            except BlockingIOError:
                pass
            except (BrokenPipeError, ValueError):
                outbox.clear()
                self.alive = False

    def _await(self, call: _Call, display: ProgressLine | None) -> dict[str, Any]:
        while call.reply is None:
            if not self.alive:
                raise self._death()
            reading = self._reader.setdefault(None, call) is call
            if call.reply is not None:  # delivered by the previous reader just now
                break
            if self._outbox or self._notices:
                self._keep_writing(reading)
            elif reading:
                self._read()
            elif call.bell is None:
                call.bell = SimpleQueue()  # and look again, since nothing could ring until now
            else:
                with contextlib.suppress(Empty):
                    call.bell.get(timeout=_PATIENCE_MS / 1000)
            if display and call.progress:
                display.show(call.progress)
        return call.reply

    def _stop_reading(self, call: _Call) -> None:
        """Lets another caller take over."""
        if self._reader.get(None) is call:
            self._reader.clear()
            for waiting in self._pending.copy().values():
                waiting.wake()

    def _keep_writing(self, reading: bool) -> None:
        """Goes on with a long message. The daemon may take no more until its replies are read."""
        poller = select.poll()
        poller.register(self._requests, select.POLLOUT)
        if reading:
            poller.register(self._replies, select.POLLIN)
        for descriptor, _ in poller.poll(_PATIENCE_MS):
            if descriptor == self._replies.fileno():
                self._read()
            else:
                self._send(b"")

    def _read(self) -> None:
        """Waits for more output, and hands each complete line to its call."""
        chunks = self._chunks
        if not chunks or b"\n" not in chunks[-1]:
            chunks.extend(map(os.read, (self._replies.fileno(),), (_PIPE_BYTES,)))
            if not chunks[-1]:
                self.alive = False
            if b"\n" not in chunks[-1]:
                return
        *lines, rest = b"".join(chunks).split(b"\n")
        for line in lines:
            try:
                message = _decode(line.decode())[0]
            except ValueError:
                self.alive = False
                raise DaemonError(f"the daemon wrote {line[:200]!r}, which is not JSON") from None
            self._deliver(message)
        chunks[:] = [rest] if rest else []

    def _deliver(self, message: dict[str, Any]) -> None:
        if "method" in message:
            progress = message["method"] == "$/progress"
            if progress and (call := self._pending.get(message["params"]["token"])):
                call.progress = message["params"]["value"]
                call.wake()
            return
        # A message refused unread has no id; nobody may be left waiting for it.
        for number in list(self._pending) if message["id"] is None else (message["id"],):
            if call := self._pending.get(number):
                call.reply = message
                call.wake()
                if call.abandoned:
                    self._discard(number, message)

    def _discard(self, number: int, reply: dict[str, Any]) -> None:
        """Forgets an abandoned call, and gives back the reference that its reply holds."""
        result = reply.get("result")
        if self._pending.pop(number, None) and isinstance(result, dict) and "handle" in result:
            self.release(result["handle"])

    def _death(self) -> DaemonError:
        self._process.kill()
        status = self._process.wait()
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return DaemonError(f"the daemon {how}; the next call starts a new one, and nothing is lost")
