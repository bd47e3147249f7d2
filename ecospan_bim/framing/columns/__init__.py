"""The geometry of columns and posts in the building."""
