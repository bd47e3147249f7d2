"""The panels, and what they show in the viewport."""
