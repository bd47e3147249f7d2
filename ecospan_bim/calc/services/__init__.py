"""Equations and tables for ducts and pipes."""

from .openings import CrossingCase, Footprint, footprint, largest_service

__all__ = ["CrossingCase", "Footprint", "footprint", "largest_service"]
