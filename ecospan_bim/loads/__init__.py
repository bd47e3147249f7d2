"""The load path: what carries what, and how much."""
