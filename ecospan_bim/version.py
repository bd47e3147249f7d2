"""The release number."""

VERSION = "0.1.0"
FORMAT = 1
"""Of results.json. A new key or a new kind of member does not change it."""
