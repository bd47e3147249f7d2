"""Plans, wall elevations and seat sections."""
