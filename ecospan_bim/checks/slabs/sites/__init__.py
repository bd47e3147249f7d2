"""Where the rules for deck and slabs apply, and the case at each place."""
