"""The rules for stud walls. They see a case, and no geometry."""
