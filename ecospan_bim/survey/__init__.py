"""Surveying a framed building: one case for the rules at every place that they apply, and each member's measures."""
