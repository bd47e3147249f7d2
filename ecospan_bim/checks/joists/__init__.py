"""The sites, rules and fixes of joists."""
