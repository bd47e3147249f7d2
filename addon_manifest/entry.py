"""The extension's entry point. `build.py` names it `__init__.py`, and puts the package beside it."""

from .ecospan_bim.blender.addon import register, unregister

__all__ = ["register", "unregister"]
