"""Searching for a fix, and proving it."""
