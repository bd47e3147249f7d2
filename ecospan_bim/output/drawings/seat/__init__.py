"""A dimensioned section through a joist's seat."""
