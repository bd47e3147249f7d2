"""Plain members and their solids, in inches with z up."""
