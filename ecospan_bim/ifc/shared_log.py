"""ifcopenshell keeps one log for the whole process, and reading it empties it."""

import threading

LOG_LOCK = threading.RLock()
"""Held while parsing or meshing, which both write to the log.

The log is the only sign that a model has lost a line. Without the lock, one thread takes another's complaints.
"""
