"""Reading and writing BCF 2.1 and 3.0, and what a topic keeps for the next check."""
