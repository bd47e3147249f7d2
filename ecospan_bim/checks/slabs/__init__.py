"""The sites, rules and fixes of deck and slabs."""
