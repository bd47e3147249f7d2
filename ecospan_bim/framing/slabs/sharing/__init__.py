"""Which member carries each part of a slab, and each load that stands on it."""
