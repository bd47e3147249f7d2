"""The sites, rules and fixes of stud walls."""
