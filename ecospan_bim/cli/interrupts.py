"""Ctrl-C that cannot be lost.

Python raises KeyboardInterrupt wherever it happens to be. In a finaliser it is dropped, and a library that is being
imported may catch it or turn it into another error. So the key is also remembered, and the run asks after it.
"""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_presses: list[int] = []
"""A list, since a signal handler must take no lock."""


def stop_if_interrupted(kind: type[KeyboardInterrupt] = KeyboardInterrupt) -> None:
    if _presses:
        raise kind


def _remember(number: int, frame: object) -> None:
    _presses.append(number)
    raise KeyboardInterrupt


@contextmanager
def remembering_interrupts() -> Iterator[None]:
    """Does nothing where a program that calls us handles or ignores the key itself, or calls from another thread."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    report = sys.unraisablehook

    def report_others(dropped: Any) -> None:
        if not issubclass(dropped.exc_type, KeyboardInterrupt):
            report(dropped)

    try:
        sys.unraisablehook = report_others
        signal.signal(signal.SIGINT, _remember)
        yield
    except Exception:
        stop_if_interrupted()
        raise
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.unraisablehook = report
        _presses.clear()
