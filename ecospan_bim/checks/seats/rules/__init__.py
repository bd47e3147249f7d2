"""The rules for seats. They see a case, and no geometry."""

from . import standard, support

__all__ = ["standard", "support"]
