"""The changes that are proposed for stud walls."""
