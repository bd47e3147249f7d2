"""The rules for seats. They see a case, and no geometry."""
