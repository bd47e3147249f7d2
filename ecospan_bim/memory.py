"""When Python looks for garbage."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_GROWTH_BETWEEN_COLLECTIONS = 1.25
"""Python's own rule: a full collection is worth its time once the heap has grown by a quarter."""


class _Collector:
    """Python counts a whole paused run as one small step, so by itself it would keep dozens of runs' garbage."""

    def __init__(self) -> None:
        self._blocks = 0

    def collect_if_due(self) -> None:
        blocks = sys.getallocatedblocks()
        if self._blocks and blocks > self._blocks * _GROWTH_BETWEEN_COLLECTIONS:
            gc.collect()
            self._blocks = sys.getallocatedblocks()
        else:
            self._blocks = min(self._blocks or blocks, blocks)


_collector = _Collector()


@contextmanager
def collector_paused() -> Iterator[None]:
    """A run makes very many small objects and frees few, so scanning them for cycles is wasted time.

    What earlier runs left behind is freed first.
    """
    running = gc.isenabled()
    if running:
        _collector.collect_if_due()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()
