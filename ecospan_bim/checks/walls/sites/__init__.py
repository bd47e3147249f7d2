"""Where the rules for stud walls apply, and the case at each place."""
