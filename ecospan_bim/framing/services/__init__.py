"""The geometry of ducts and pipes in the building."""
