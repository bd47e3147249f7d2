"""The geometry of stud walls in the building."""
