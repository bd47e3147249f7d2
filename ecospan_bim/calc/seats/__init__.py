"""Equations and tables for seats."""
