"""Equations for columns and posts."""
