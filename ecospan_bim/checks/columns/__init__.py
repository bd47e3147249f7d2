"""Columns and posts, and what they stand on."""
