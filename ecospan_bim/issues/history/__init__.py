"""Following issues from run to run."""
