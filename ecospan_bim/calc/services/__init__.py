"""Equations and tables for ducts and pipes."""

from .openings import (
    ALONG,
    TABLE,
    WEB_THICKNESS,
    CrossingCase,
    Fit,
    Footprint,
    Meeting,
    Opening,
    Shape,
    Web,
    best_fit,
    footprint,
    largest_service,
    rows_around,
    webs,
)

__all__ = [
    "ALONG",
    "TABLE",
    "WEB_THICKNESS",
    "CrossingCase",
    "Fit",
    "Footprint",
    "Meeting",
    "Opening",
    "Shape",
    "Web",
    "best_fit",
    "footprint",
    "largest_service",
    "rows_around",
    "webs",
]
