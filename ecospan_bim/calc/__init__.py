"""Equations and tables. Numbers go in; frozen results with their workings come out."""

from importlib import import_module
from types import ModuleType

from ..aliases import ALIASES


def __getattr__(name: str) -> ModuleType:
    """Makes each alias an attribute, as `calc.joist` is, whether or not it has been imported by that path."""
    if f"calc.{name}" not in ALIASES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f".{name}", __name__)
