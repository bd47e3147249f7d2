"""A bearing wall in elevation."""
