"""The geometry of deck and slabs in the building."""
