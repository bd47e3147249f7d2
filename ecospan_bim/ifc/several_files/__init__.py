"""Reading several files as one building."""
