"""The text of an IFC file."""
