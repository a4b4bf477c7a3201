"""Each client as a user meets it: at its language's prompt, in a real terminal."""

import os
import pty
import random
import re
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

SECTION_8 = [[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]
BIG = 10**29 + 7
PATIENCE = 120

# For each language: how it starts, and how it says each thing. `show` prints `<<value>>`.
DIALECTS = {
    "python": {
        "command": [sys.executable, "-q", "-i"],
        "load": "from matroidd import *",
        "show": 'print("<" * 2, {}, ">" * 2, sep="")',
        "toric": "{} = ToricArithmeticMatroid({})",
        "count": "len(list(M.all_representations()))",
        "shnf": "signed_hermite_normal_form({})[1][1]",
        "pid": 'server_info()["pid"]',
        "slow": "S.arithmetic_tutte_polynomial()",
        "prompt": ">>> ",
    },
    "julia": {
        "command": ["julia", "-q", "--compile=min", "--history-file=no"],
        "load": "using Matroidd",
        "show": 'println("<"^2, {}, ">"^2)',
        "toric": "{} = Matroidd.toric({});",
        "count": "length(collect(Matroidd.representations(M)))",
        "shnf": "Matroidd.shnf({})[2, 2]",
        "pid": 'Matroidd.server_info()["pid"]',
        "slow": "Matroidd.arithmetic_tutte_polynomial(S)",
        "prompt": "julia> ",
    },
    "gap": {
        "command": ["gap", "-b", "-E"],
        "load": 'LoadPackage("matroidd");;',
        "show": 'Print("<", "<", {}, ">", ">\\n");',
        "toric": "{} := MatroiddToric({});;",
        "count": "Length(MatroiddRepresentations(M))",
        "shnf": "MatroiddSHNF({})[2][2]",
        "pid": "MatroiddServerInfo().pid",
        "slow": "MatroiddArithmeticTuttePolynomial(S);",
        "prompt": "gap> ",
    },
}


class Terminal:
    def __init__(self, language, **environment):
        self.words = DIALECTS[language]
        self.screen = ""
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            # A test run in the background ignores Ctrl-C, and would pass that on.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            command = self.words["command"]
            os.execvpe(command[0], command, {**os.environ, "TERM": "dumb", **environment})
        self.expect(self.words["prompt"])
        self.enter(self.words["load"])

    def expect(self, pattern):
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(pattern, self.screen, re.DOTALL)):
            left = deadline - time.monotonic()
            assert select.select([self.descriptor], [], [], max(left, 0))[0], self.screen
            assert left > 0, self.screen
            self.screen += os.read(self.descriptor, 65536).decode(errors="replace")
            self.screen = re.sub(r"\\\r*\n", "", self.screen)  # GAP's wrapping of long lines
        self.screen = self.screen[found.end() :]
        return found

    def type(self, line):
        os.write(self.descriptor, line.encode() + b"\n")

    def enter(self, line):
        self.type(line)
        self.expect(self.words["prompt"])

    def value(self, word, *arguments):
        self.type(self.words["show"].format(self.words[word].format(*arguments)))
        return int(self.expect(r"<<(\d+)>>.*?" + self.words["prompt"])[1])

    def start_slow_call(self):
        """Returns once the call's progress is on the screen."""
        rng = random.Random(1)
        rows = [[rng.randrange(99) for _ in range(48)] for _ in range(14)]
        self.enter(self.words["toric"].format("S", str(rows).replace(" ", "")))
        self.type(self.words["slow"])
        self.expect(r"matroid/polynomial:.*?\(\d+%\)")
        time.sleep(0.2)  # a daemon that dies at once is taken to have died before the call

    def close(self):
        if self.pid:
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)
            os.close(self.descriptor)
        self.pid = 0


@pytest.fixture
def start(language):
    terminals = []

    def start(**environment):
        terminals.append(Terminal(language, **environment))
        return terminals[-1]

    yield start
    for terminal in terminals:
        terminal.close()


def state(pid):
    """The state letter and the CPU time of a process; "Z" once it has ended."""
    if not (stat := Path(f"/proc/{pid}/stat")).parent.parent.exists():
        command = ["ps", "-o", "state=,time=", "-p", str(pid)]
        return subprocess.run(command, capture_output=True, text=True).stdout.split() or ["Z"]
    try:
        fields = stat.read_text().rpartition(")")[2].split()
    except OSError:
        return ["Z"]
    return [fields[0], *fields[11:13]]


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_idle(pid):
    before = state(pid)
    time.sleep(1)
    return state(pid) == before


def test_a_first_session(start):
    terminal = start()
    terminal.enter(terminal.words["toric"].format("M", SECTION_8))
    assert terminal.value("count") == 13
    assert terminal.value("shnf", [[1, 0], [BIG, -BIG]]) == BIG
    daemon = terminal.value("pid")

    # Ctrl-C stops the work, and the same daemon goes on.
    terminal.start_slow_call()
    os.write(terminal.descriptor, b"\x03")
    terminal.expect(terminal.words["prompt"])
    eventually(lambda: is_idle(daemon))
    assert terminal.value("count") == 13
    assert terminal.value("pid") == daemon

    # A daemon that is killed between calls is not missed.
    os.kill(daemon, signal.SIGKILL)
    assert terminal.value("count") == 13
    assert terminal.value("pid") != daemon

    # One that is killed during a call fails that call only.
    daemon = terminal.value("pid")
    terminal.start_slow_call()
    os.kill(daemon, signal.SIGKILL)
    prompt = terminal.expect(r"the next call starts a new one.*?(>>> |julia> |brk> )")[1]
    if prompt == "brk> ":
        terminal.enter("quit;")
    assert terminal.value("count") == 13

    # A busy daemon ends with its parent, however that ends.
    daemon = terminal.value("pid")
    terminal.start_slow_call()
    terminal.close()
    eventually(lambda: state(daemon)[0].startswith("Z"))


def test_a_missing_daemon_says_how_to_install_it(start, tmp_path):
    terminal = start(MATROIDD=str(tmp_path / "nothing"))
    terminal.type(terminal.words["toric"].format("M", SECTION_8))
    terminal.expect(r"cannot start the daemon.*nothing.*cargo install")


def test_a_protocol_mismatch_names_both_versions(start, tmp_path):
    future = tmp_path / "future"
    reply = '{"jsonrpc":"2.0","id":1,"result":{"version":"9.0.0","protocol":7}}'
    future.write_text(f"#!/bin/sh\nread request\necho '{reply}'\nread request\n")
    future.chmod(0o755)
    terminal = start(MATROIDD=str(future))
    terminal.type(terminal.words["toric"].format("M", SECTION_8))
    terminal.expect(r"speaks protocol 1, but .*version 9\.0\.0.*protocol 7")
