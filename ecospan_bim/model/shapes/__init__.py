"""Meshes, and what each shows of a member in its own frame."""
