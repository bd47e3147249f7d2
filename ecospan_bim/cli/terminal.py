"""Plain text for a terminal."""

import re
import shutil
import sys
import textwrap
import time
from types import TracebackType

from .interrupts import stop_if_interrupted

_DEFAULT_COLUMNS = 110
"""The width of the text when it goes to a file or a pipe."""
_MIN_WIDTH, _MAX_WIDTH = 60, 120
"""Characters. Text is wrapped to the terminal's width, within these limits."""
_HANGING_INDENT = 6
"""Characters, for the rest of a row whose first columns take over half of the terminal."""
_PROGRESS_WIDTH = 32
"""Characters. The progress line is padded to this, to cover the line before it."""


def one_line(text: str) -> str:
    """The text without the line breaks and escape codes that a name from a model may hold."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+", " ", text)


def wrapped(text: str, first: str = "", rest: str | None = None) -> str:
    """Wraps text to the terminal. `first` begins the first line, and `rest` the others, which are else aligned."""
    columns = shutil.get_terminal_size((_DEFAULT_COLUMNS, 0)).columns
    width = min(max(columns - 1, _MIN_WIDTH), _MAX_WIDTH)
    rest = " " * len(first) if rest is None else rest
    return textwrap.fill(one_line(text), width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)


def row(first: str, text: str) -> str:
    """One line in a file or a pipe, so that it can be searched. A terminal gets it wrapped, if it is too long."""
    first = one_line(first)
    if not sys.stdout.isatty():
        return first + one_line(text)
    fits_beside = len(first) <= shutil.get_terminal_size().columns // 2
    return wrapped(text, first, None if fits_beside else " " * _HANGING_INDENT)


class ProgressLine:
    """Shows the stage of a long run on standard error: in place on a terminal, else a line for each stage."""

    QUIET_SECONDS = 1.5
    """A run that ends sooner prints no stages to a file or a pipe."""

    def __init__(self) -> None:
        self._start, self._shown, self._on_terminal = time.monotonic(), "", sys.stderr.isatty()

    def __call__(self, stage: str, share: float) -> None:
        stop_if_interrupted()
        if self._on_terminal:
            print(f"\r{stage} {share:.0%}".ljust(_PROGRESS_WIDTH), end="", file=sys.stderr, flush=True)
        elif stage != self._shown and time.monotonic() - self._start > self.QUIET_SECONDS:
            self._shown = stage
            print(f"{stage}...", file=sys.stderr, flush=True)

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        if self._on_terminal:
            print("\r" + " " * _PROGRESS_WIDTH + "\r", end="", file=sys.stderr, flush=True)
