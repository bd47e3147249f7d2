"""The changes that are proposed for seats."""
