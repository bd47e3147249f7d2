"""A picture of each issue."""
