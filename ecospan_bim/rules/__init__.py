"""Rules, one file per family. Importing this package fills the catalogue."""

from . import flush, joist, model, seat
from .registry import RULES, Rule, evaluate

__all__ = ["RULES", "Rule", "evaluate", "flush", "joist", "model", "seat"]
