"""The matroids of a file that holds many, as `matroidd each` streams them."""

from __future__ import annotations

import json
import os
import subprocess
import warnings
from collections.abc import Iterator
from typing import Any

from ._daemon import find_program
from ._errors import DaemonError, ReadWarning, error
from ._remote import Definition
from ._wire import to_json, to_word


def read_options(options: dict[str, Any]) -> dict[str, Any]:
    """The reader's options as the protocol spells them. Other values than that of `as` may be the user's own text."""
    spelled = {to_word(name): value for name, value in options.items()}
    return {name: to_word(value) if name == "as" else value for name, value in spelled.items()}


def definitions_in(path: str | os.PathLike[str], options: dict[str, Any], strict: bool) -> Iterator[Definition]:
    """The checked definition on each line. The program reads only as far ahead as a pipe holds."""
    open(path, "rb").close()  # a missing file raises as in `read`, and at once
    plain = json.dumps(to_json(read_options(options), str))
    command = [find_program(), "each", "--first-label=0", f"--client={plain}", "--", os.fspath(path), "matroid/export"]
    return _definitions(command, strict)


def _definitions(command: list[str], strict: bool) -> Iterator[Definition]:
    try:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    except OSError as fault:
        raise DaemonError(f"cannot start {command[0]!r}: {fault}") from None
    with process:
        try:
            for line in process.stdout or ():
                answer = json.loads(line)
                for note in answer.get("notes", ()):
                    warnings.warn(note, ReadWarning, stacklevel=3)
                if "result" in answer:
                    yield answer["result"]["definition"]
                    continue
                failure = answer["error"]
                place = f"line {answer['line']}: " if "line" in answer else ""
                if strict or not place:
                    raise error(failure["code"], place + failure["message"], failure.get("data"))
                warnings.warn(f"passing over {place}{failure['message']}", ReadWarning, stacklevel=3)
            if process.wait() not in (0, 1):
                raise DaemonError(f"`{command[0]} each` ended with status {process.returncode}, before the file did")
        finally:
            process.kill()
