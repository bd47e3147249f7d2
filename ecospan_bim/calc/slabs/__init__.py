"""Equations and tables for deck and slabs."""
