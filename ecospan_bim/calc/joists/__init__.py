"""Equations and tables for joists."""
