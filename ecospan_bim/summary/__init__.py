"""Building the public Results from an Analysis."""
