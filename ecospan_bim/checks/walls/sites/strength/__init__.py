"""The cases for the strength of a wall's own members."""
