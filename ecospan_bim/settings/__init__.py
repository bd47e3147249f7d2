"""Settings: what a model cannot say, from a TOML file or from `Ecospan_Input` properties."""

from .keys import KEYS, Key
from .plausible import Question
from .template import template
from .values import Settings, Sourced

__all__ = ["KEYS", "Key", "Question", "Settings", "Sourced", "template"]
