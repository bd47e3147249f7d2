"""Equations for girders."""
