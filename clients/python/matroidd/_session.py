"""This process's daemon: started on demand, replaced when it dies, left behind by `fork`."""

from __future__ import annotations

import atexit
import os
import threading
import time
from collections.abc import Mapping
from typing import Any, SupportsFloat

from ._daemon import Daemon
from ._errors import TIMED_OUT, DaemonError, error
from ._wire import decode, to_json

Seconds = SupportsFloat | None

# A daemon found dead this soon was most likely killed before the call, which is then made again.
_JUST_SENT_SECONDS = 0.1


class _Session:
    def __init__(self) -> None:
        self.daemon: Daemon | None = None
        self.starting = threading.Lock()

    def current(self) -> Daemon:
        if (daemon := self.daemon) and daemon.alive:
            return daemon
        with self.starting:
            if self.daemon is None or not self.daemon.alive:
                stop()
                self.daemon = Daemon()
            return self.daemon

    def leave_parent(self) -> None:
        self.starting = threading.Lock()
        if self.daemon:
            self.daemon.disown()
        self.daemon = None


class Allowance:
    """One `timeout` shared by several requests."""

    def __init__(self, timeout: Seconds):
        self._left = None if timeout is None else float(timeout)
        self._spent = False

    def request(self, method: str, params: dict[str, Any]) -> Any:
        if self._left is None:
            return request(method, params)
        if self._spent:
            raise error(TIMED_OUT, "the timeout ran out; pass a larger `timeout`, or none")
        start = time.monotonic()
        result = request(method, params, self._left)
        self._left -= time.monotonic() - start
        self._spent = self._left <= 0
        return result


def send(daemon: Daemon, method: str, params: dict[str, Any], timeout: Seconds) -> Any:
    """One request to this daemon. Params that are None are left out.

    Matroids travel as handles, and are first built again if the daemon is new to them.
    """
    plain: dict[str, Any] = {} if timeout is None else {"timeout": float(timeout)}
    for name, value in params.items():
        if hasattr(value, "_handle"):
            plain[name] = value._handle(daemon, timeout)
        elif name == "matroids":
            plain[name] = to_json(value, lambda matroid: matroid._handle(daemon, timeout))
        elif value is not None:
            plain[name] = value
    return daemon.request(method, plain)


def exchange(method: str, params: dict[str, Any], timeout: Seconds = None) -> tuple[Daemon, Any]:
    """A result, and the daemon that gave it."""
    daemon = _SESSION.current()
    start = time.monotonic()
    try:
        return daemon, send(daemon, method, params, timeout)
    except DaemonError:
        if time.monotonic() - start > _JUST_SENT_SECONDS:
            raise
    daemon = _SESSION.current()
    return daemon, send(daemon, method, params, timeout)


def request(method: str, params: dict[str, Any], timeout: Seconds = None) -> Any:
    return exchange(method, params, timeout)[1]


def call(method: str, params: Mapping[str, Any] | None = None, *, timeout: Seconds = None) -> Any:
    """Runs any method of the protocol, and returns its result as plain JSON values.

    `params` may hold matroids, matrices, sets and fractions. The result is not converted, so an
    integer of 2^53 or more is a string in it.
    """
    plain = {
        name: value if hasattr(value, "_handle") else to_json(value, lambda M: M._definition)
        for name, value in (params or {}).items()
    }
    return request(method, plain, timeout)


def server_info(*, timeout: Seconds = None) -> dict[str, Any]:
    """The daemon's `version`, `protocol`, `limits`, `handles`, `cacheBytes` and `pid`."""
    daemon, info = exchange("server/info", {}, timeout)
    return {**decode(info), "pid": daemon.pid}


def discover(*, timeout: Seconds = None) -> Any:
    """The OpenRPC document, which describes every method."""
    return request("rpc.discover", {}, timeout)


def stop() -> None:
    """Ends the daemon. The next call starts one, under the `MATROIDD*` variables then in force."""
    daemon, _SESSION.daemon = _SESSION.daemon, None
    if daemon:
        daemon.stop()


_SESSION = _Session()
atexit.register(stop)
os.register_at_fork(after_in_child=_SESSION.leave_parent)
