"""A daemon for the tests that compare it with independent programs."""

import json
import os
import subprocess

import pytest


class RpcError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


class Daemon:
    """The daemon named by MATROIDD, spoken to in lines."""

    def __init__(self):
        self.process = subprocess.Popen([os.environ["MATROIDD"]], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def call(self, method, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        self.process.stdin.write(json.dumps(request).encode() + b"\n")
        self.process.stdin.flush()
        reply = json.loads(self.process.stdout.readline())
        if "error" in reply:
            raise RpcError(reply["error"])
        return reply["result"]

    def items(self, method, **params):
        """Every item of a listing."""
        page = self.call(method, **params)
        yield from page["items"]
        while page["nextCursor"] is not None:
            page = self.call(method, cursor=page["nextCursor"], **params)
            yield from page["items"]


@pytest.fixture(scope="session")
def daemon():
    started = Daemon()
    with started.process:
        yield started
        started.process.kill()
