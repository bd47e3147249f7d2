"""The geometry of joists in the building."""
