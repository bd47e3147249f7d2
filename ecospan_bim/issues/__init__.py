"""Turning checks into a short list of issues."""
