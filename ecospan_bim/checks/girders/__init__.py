"""Girders, and what holds them."""
