"""One function for each kind of member, from the loads on it to its reactions."""
