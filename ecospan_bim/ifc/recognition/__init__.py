"""Telling what each element is."""
