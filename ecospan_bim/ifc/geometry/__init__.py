"""From an element's representation to its mesh."""
