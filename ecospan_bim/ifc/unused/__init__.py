"""Settings and properties that can have no effect. None is dropped without a word."""
