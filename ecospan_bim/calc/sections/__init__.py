"""Steel sections and their properties."""
