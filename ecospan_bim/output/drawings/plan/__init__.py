"""The report's plans."""
