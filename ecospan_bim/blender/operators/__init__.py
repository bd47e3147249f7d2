"""What the add-on's buttons do."""
