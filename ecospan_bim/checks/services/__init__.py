"""The sites, rules and fixes of ducts and pipes."""
