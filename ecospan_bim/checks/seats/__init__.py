"""The sites, rules and fixes of seats."""
