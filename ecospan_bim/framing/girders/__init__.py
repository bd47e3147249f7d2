"""The geometry of girders in the building."""
