"""Plain text for a terminal."""

import re
import shutil
import sys
import textwrap
import time
from types import TracebackType


def one_line(text: str) -> str:
    """Names from a model may hold line breaks or escape codes."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", text)


def wrapped(text: str, first: str = "", rest: str | None = None) -> str:
    width = min(max(shutil.get_terminal_size((110, 24)).columns - 1, 60), 120)
    rest = " " * len(first) if rest is None else rest
    return textwrap.fill(one_line(text), width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)


class ProgressLine:
    """Shows the stage of a long run on standard error: in place on a terminal, else a line for each stage."""

    QUIET_SECONDS = 1.5

    def __init__(self) -> None:
        self._start, self._shown, self._live = time.monotonic(), "", sys.stderr.isatty()

    def __call__(self, stage: str, share: float) -> None:
        if self._live:
            print(f"\r{stage} {share:.0%}".ljust(32), end="", file=sys.stderr, flush=True)
        elif stage != self._shown and time.monotonic() - self._start > self.QUIET_SECONDS:
            self._shown = stage
            print(f"{stage}...", file=sys.stderr, flush=True)

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._live:
            print("\r" + " " * 32 + "\r", end="", file=sys.stderr, flush=True)
