"""The rules for deck and slabs. They see a case, and no geometry."""
