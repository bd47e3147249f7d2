"""Writing property sets into a model."""
