"""A one-line progress display on standard error."""

from __future__ import annotations

import functools
import os
import sys
from typing import Any


@functools.lru_cache(maxsize=1)
def is_terminal(stream: Any) -> bool:
    try:
        return bool(stream.isatty())
    except (AttributeError, ValueError):
        return False


class ProgressLine:
    """Shows the `$/progress` reports of one call. A quick call has none."""

    def __init__(self, method: str):
        self._method = method
        self._shown = False

    def show(self, value: dict[str, Any]) -> None:
        if value.get("kind") != "report":
            return
        percentage = f"({value['percentage']}%)" if "percentage" in value else None
        parts = [f"{self._method}:", value.get("message"), percentage]
        try:
            width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
        except (OSError, ValueError):
            width = 80
        self._shown = True
        self._write(" ".join(filter(None, parts))[: width - 1])

    def clear(self) -> None:
        if self._shown:
            self._write("")

    @staticmethod
    def _write(text: str) -> None:
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)
