"""What the fixes.py of every topic shares, and the list of what is tried for each rule."""
