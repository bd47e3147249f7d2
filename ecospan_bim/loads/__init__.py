"""The load path: a graph of what rests on what, and the loads that come down it."""
