"""The geometry of seats in the building."""
