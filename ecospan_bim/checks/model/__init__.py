"""Faults of the model itself."""
